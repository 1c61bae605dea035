"""Each keyword gives the answer that the command gives for its flag."""

import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import mwvc

CALLS = {
    "cover": mwvc.min_weight_vertex_cover,
    "set": mwvc.max_weight_independent_set,
    "clique": mwvc.max_weight_clique,
}
KEYS = {"cover": ("cover", "cost", "lower_bound"), "set": ("set", "weight", "upper_bound")}
KEYS["clique"] = KEYS["set"]


def weighted(size, edges, top=100):
    rng = random.Random(1)
    graph = nx.gnm_random_graph(size, edges, seed=1)
    nx.set_node_attributes(graph, {v: rng.randint(1, top) for v in graph}, "weight")
    return graph


def flags_for(keywords):
    flags = []
    for name, value in keywords.items():
        flags.append("--" + name.replace("_", "-"))
        if isinstance(value, list):
            Path(name).write_text("".join(f"{v}\n" for v in value))
            flags.append(name)
        elif value is not True:
            flags.append(value)
    return flags


def both(command, objective, graph, **keywords):
    """Returns the package's result and the command's object, once they are seen to agree."""
    keywords = {"threads": 1, "work": 2e6} | keywords
    nx.write_graphml(graph, "g.graphml")
    want = command("solve", "g.graphml", "--json", "--objective", objective, *flags_for(keywords))
    got = CALLS[objective](graph, **keywords)
    assert [got.index, got.weight, got.bound] == [want[key] for key in KEYS[objective]]
    assert got.optimal == (want["status"] == "optimal")
    return got, want


@pytest.mark.parametrize("objective", CALLS)
def test_forced_nodes(command, objective):
    graph = weighted(20, 80)
    best = CALLS[objective](graph).vertices
    in_set = set(graph) - best if objective == "cover" else best
    keywords = {"in_set": [min(set(graph) - in_set)], "in_cover": [min(in_set)]}
    assert both(command, objective, graph, **keywords)[0].vertices != best


def test_count_first(command):
    graph = weighted(30, 60)
    graph.nodes[max(graph, key=graph.degree)]["weight"] = 10_000
    assert len(both(command, "set", graph, count_first=True)[0].vertices) > len(CALLS["set"](graph).vertices)


@pytest.mark.parametrize("objective", CALLS)
@pytest.mark.parametrize("most", [2, 99])
def test_optima(command, objective, most):
    got, want = both(command, objective, nx.cycle_graph(5), optima=most)
    assert got.optima == list(map(set, want["optima"])) and len(got.optima) == min(most, 5)
    assert got.more_optima is want["more_optima"] is (most < 5)


def test_start(command):
    graph = weighted(300, 1500)
    good = CALLS["set"](graph, work=3e7, threads=1)
    assert CALLS["set"](graph, quick=True).weight < good.weight
    assert both(command, "set", graph, start=good.index, quick=True)[0].weight >= good.weight
    assert CALLS["set"](graph, start=good, quick=True).weight >= good.weight
    assert CALLS["set"](graph, start=[*good.vertices, "gone"], quick=True).weight >= good.weight


def test_target(command):
    graph = weighted(300, 1500)
    first = CALLS["set"](graph, quick=True).weight
    reached = both(command, "set", graph, target=first + 1, work=1e11)[0]
    assert reached.weight > first and not reached.optimal
    assert both(command, "set", graph, target=10 * first, work=1e11)[0].bound < 10 * first


@pytest.mark.parametrize("keywords", [{"memory": "100MB"}, {"seed": 7}, {"gap": "20%"}, {"quick": True}])
def test_limits(command, keywords):
    both(command, "cover", weighted(300, 1500), **keywords)


def test_force(command):
    CALLS["set"](nx.path_graph(3), cert="proof")
    with pytest.raises(ValueError, match="force"):
        CALLS["set"](nx.path_graph(4), cert="proof")
    CALLS["set"](nx.path_graph(4), cert="proof", force=True, save_graph="g.txt")
    assert command("verify", "g.txt", "proof", "--objective", "set", "--json")["weight"] == 2


def test_a_certificate_of_groups_and_forced_nodes(command):
    groups = [[0, 1, 2], [2, 3, 4], [4, 5, 0], [1, 3]]
    result = CALLS["set"](None, [3, 4, 5, 6, 7, 8], groups=groups, in_set=[2], cert="proof", save_graph="g.txt")
    Path("in_set").write_text("2\n")
    verdict = command("verify", "g.txt", "proof", "--objective", "set", "--in-set", "in_set", "--json")
    assert verdict["weight"] == verdict["upper_bound"] == result.weight == 13


def test_progress(command):
    graph = weighted(300, 1500)
    seen = []
    result = CALLS["set"](graph, work=2e7, threads=1, progress=lambda *figures: seen.append(figures))
    weights, bounds, times = map(list, zip(*seen, strict=True))
    assert weights == sorted(weights) and bounds == sorted(bounds, reverse=True) and times == sorted(times)
    want = both(command, "set", graph, work=2e7)[1]
    assert seen[-1][:2] == (result.weight, result.bound) == (want["weight"], want["upper_bound"])
    with pytest.raises(ZeroDivisionError):
        CALLS["set"](graph, time=3600, progress=lambda *_: 1 / 0)


@pytest.mark.parametrize("objective", CALLS)
def test_groups(command, objective):
    rng = random.Random(1)
    weights = [rng.randrange(1, 10**6) for _ in range(30)]
    groups = [rng.sample(range(30), rng.randrange(1, 7)) for _ in range(14)]
    edges = [tuple(rng.sample(range(30), 2)) for _ in range(10)]
    Path("weights").write_text("".join(f"{v} {w}\n" for v, w in enumerate(weights)))
    incidence = np.array([[v in group for v in range(30)] for group in groups])
    for graph in (None, edges):
        Path("g.groups").write_text("".join(" ".join(map(str, group)) + "\n" for group in [*groups, *(graph or ())]))
        want = command("solve", "g.groups", "--weights", "weights", "--json", "--objective", objective)
        for form in (groups, dict(enumerate(map(set, groups))), incidence, scipy.sparse.csc_array(incidence * 1)):
            got = CALLS[objective](graph, weights, groups=form)
            assert [got.index, got.weight, got.bound] == [want[key] for key in KEYS[objective]]


def test_groups_name_their_own_nodes():
    assert CALLS["set"]([("a", "b")], groups=[["b", "c", "d"], ["e"], ["a", "d"]]).vertices == {"a", "c", "e"}
