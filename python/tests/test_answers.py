import itertools
import math
import random
import subprocess
import sys
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import mwvc

CALLS = {
    "cover": mwvc.min_weight_vertex_cover,
    "set": mwvc.max_weight_independent_set,
    "clique": mwvc.max_weight_clique,
}
HARD = nx.gnm_random_graph(600, 6000, seed=1)


def allowed(objective, graph, chosen):
    if objective == "cover":
        return all(u in chosen or v in chosen for u, v in graph.edges)
    if objective == "set":
        return not any(u in chosen and v in chosen for u, v in graph.edges)
    return all(graph.has_edge(u, v) for u, v in itertools.combinations(chosen, 2))


@pytest.mark.parametrize("objective", CALLS)
@pytest.mark.parametrize("kind", [int, float])
def test_against_brute_force(objective, kind):
    rng = random.Random(1)
    for seed in range(60):
        graph = nx.gnp_random_graph(rng.randrange(1, 9), rng.random(), seed=seed)
        graph.add_edges_from((v, v) for v in graph if rng.random() < 0.1)
        weights = {v: kind(rng.uniform(-3, 20)) for v in graph}
        nx.set_node_attributes(graph, weights, "weight")
        subsets = (set(s) for size in range(len(graph) + 1) for s in itertools.combinations(graph, size))
        totals = [sum(map(weights.get, s)) for s in subsets if allowed(objective, graph, s)]
        best = pytest.approx(min(totals) if objective == "cover" else max(totals), abs=1e-12)

        result = CALLS[objective](graph)
        assert allowed(objective, graph, result.vertices)
        assert result.weight == best and sum(map(weights.get, result.vertices)) == best
        assert type(result.weight) is kind
        assert (result.bound, result.gap, result.optimal) == (best, 0, True)


@pytest.mark.parametrize("objective", CALLS)
def test_an_empty_graph(objective):
    result = CALLS[objective](nx.Graph())
    assert (result.vertices, result.weight, result.optimal) == (set(), 0, True)


@pytest.mark.parametrize("objective", ["cover", "set"])
def test_the_gap_is_in_the_objective(objective):
    result = CALLS[objective](HARD, quick=True)
    assert not result.optimal and not result.interrupted
    assert (result.bound < result.weight) == (objective == "cover")
    assert result.gap == pytest.approx(abs(result.weight - result.bound) / result.weight)


@pytest.mark.parametrize(
    "limit", [{"time": 0}, {"time": "10ms"}, {"time": timedelta(seconds=0.01)}, {"gap": "50%", "time": math.inf}]
)
def test_limits_end_the_search(limit):
    assert allowed("cover", HARD, mwvc.min_weight_vertex_cover(HARD, **limit).vertices)


def test_counted_work_repeats():
    first, again, other = (mwvc.min_weight_vertex_cover(HARD, work=5e7, threads=1, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("scale", [1e-30, 1e-3, 1, 1e9])
def test_floats_of_full_precision_reach_optimal(scale):
    rng = random.Random(1)
    tree = nx.balanced_tree(3, 6)
    weights = [rng.random() * scale for _ in tree]
    result = mwvc.min_weight_vertex_cover(tree, weights)
    assert result.optimal
    assert result.weight == math.fsum(weights[v] for v in result.vertices)


@pytest.mark.parametrize("objective", CALLS)
def test_floats_of_any_size_get_a_true_bound(objective):
    rng = random.Random(2)
    for seed in range(150):
        graph = nx.gnp_random_graph(rng.randrange(2, 8), rng.random(), seed=seed)
        weights = [rng.random() * 10.0 ** rng.choice([-30, -20, -3, 0, 0, 15]) for _ in graph]
        subsets = (set(s) for size in range(len(graph) + 1) for s in itertools.combinations(graph, size))
        totals = [sum(Fraction(weights[v]) for v in s) for s in subsets if allowed(objective, graph, s)]
        result = CALLS[objective](graph, weights)
        assert result.weight == math.fsum(weights[v] for v in result.vertices)
        assert result.bound <= min(totals) if objective == "cover" else result.bound >= max(totals)
        assert result.optimal and result.bound == pytest.approx(result.weight, rel=1e-12, abs=0)


def test_tiny_floats_are_not_rounded_away():
    result = mwvc.min_weight_vertex_cover([(0, 1), (1, 2), (2, 3)], [1e-30, 5e-20, 1e-30, 0.5])
    assert (result.vertices, result.weight, result.optimal) == ({0, 2}, 2e-30, True)


def test_small_floats_survive_beside_a_huge_one():
    result = mwvc.min_weight_vertex_cover([(0, 1), (2, 3), (4, 5)], [1e30, 0.5, 0.002, 0.001, 0.001, 0.002])
    assert (result.vertices, result.weight, result.optimal) == ({1, 3, 4}, 0.502, True)


def test_floats_too_large_to_round():
    assert mwvc.min_weight_vertex_cover([(0, 1)], [1e18, 1e15 + 0.5]).weight == 1e15 + 0.5


def test_other_kinds_of_number():
    assert mwvc.min_weight_vertex_cover([(0, 1)], [10**30 + 1, 10**30 + 2]).weight == 10**30 + 1
    assert mwvc.max_weight_clique([(0, 1), (1, 2)], [Decimal("0.1"), Fraction(1, 5), 0]).weight == 0.3
    assert mwvc.min_weight_vertex_cover([(0, 1)], [1.26, 2], decimals=1).weight == 1.3


def test_loops():
    edges = [(0, 0), (0, 1)]
    assert mwvc.min_weight_vertex_cover(edges, [5, 1]).vertices == {0}
    assert mwvc.min_weight_vertex_cover(edges, [5, 1], loops="drop").vertices == {1}
    assert mwvc.max_weight_clique(edges).vertices == {0, 1}
    assert mwvc.max_weight_clique(edges, loops="force").vertices == {1}


@pytest.mark.parametrize("objective", CALLS)
def test_a_saved_certificate_is_accepted(objective, tmp_path, monkeypatch):
    graph = nx.grid_2d_graph(4, 4)
    graph.add_edges_from([((0, 0), (1, 1)), ((2, 2), (2, 2))])
    weights = [1 / (v + 3) for v in range(16)]
    CALLS[objective](graph)  # the child starts in another folder
    monkeypatch.chdir(tmp_path)
    result = CALLS[objective](graph, weights, decimals=12, cert="proof é.zst", save_graph=tmp_path / "graph.txt")
    command = [sys.executable, "-m", "mwvc", "verify", "graph.txt", "proof é.zst", "--objective", objective]
    verdict = subprocess.check_output(command, text=True)
    assert verdict.startswith("valid") and verdict.endswith("optimal\n") and f"{result.weight:.12f}"[:10] in verdict
