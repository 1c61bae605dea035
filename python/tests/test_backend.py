import random

import networkx as nx
import pytest

pytestmark = pytest.mark.skipif(
    "mwvc" not in nx.utils.backends.backends, reason="NetworkX finds a backend only in an installed package"
)


def test_cliques_weigh_what_networkx_finds():
    rng = random.Random(1)
    for seed in range(30):
        graph = nx.gnp_random_graph(20, rng.random(), seed=seed)
        graph.add_edge(0, 0)
        nx.set_node_attributes(graph, {v: rng.randrange(1, 50) for v in graph}, "weight")
        for weight in ("weight", None):
            clique, total = nx.max_weight_clique(graph, weight, backend="mwvc")
            assert total == nx.max_weight_clique(graph, weight)[1]
            assert type(clique) is list and all(graph.has_edge(u, v) for u in clique for v in clique if u != v)


def test_covers_keep_networkxs_defaults_and_see_changes():
    cover = nx.approximation.min_weighted_vertex_cover
    graph = nx.path_graph("abc", nx.DiGraph)
    graph.nodes["b"]["weight"] = 5
    assert cover(graph, backend="mwvc") == {"b"}
    assert cover(graph, "weight", backend="mwvc", time=1) == {"a", "c"}
    graph.nodes["a"]["weight"] = 9
    assert cover(graph, "weight", backend="mwvc") == {"b"}


def test_a_clique_needs_every_weight_as_in_networkx():
    with pytest.raises(KeyError, match="node 0 has no attribute 'weight'"):
        nx.max_weight_clique(nx.path_graph(2), backend="mwvc")


def test_any_key_names_the_weight():
    graph = nx.path_graph(3)
    for key in (0, True, ("size", 1)):
        nx.set_node_attributes(graph, {0: 1, 1: 9, 2: 2}, key)
        assert nx.max_weight_clique(graph, key, backend="mwvc") == ([1, 2], 11)
        assert nx.approximation.min_weighted_vertex_cover(graph, key, backend="mwvc") == {0, 2}


def test_an_unproved_clique_is_not_returned_in_silence():
    rng = random.Random(1)
    graph = nx.gnp_random_graph(60, 0.7, seed=1)
    nx.set_node_attributes(graph, {v: rng.randrange(2**80) for v in graph}, "weight")
    with pytest.raises(ArithmeticError, match="only a bound"):
        nx.max_weight_clique(graph, backend="mwvc")
    with pytest.warns(RuntimeWarning, match="only a bound"):
        nx.max_weight_clique(graph, backend="mwvc", quick=True)


def test_ctrl_c_is_raised(script):
    output = script("""
        import networkx as nx
        graph = nx.Graph(hard)
        try:
            ctrl_c(0.5)
            nx.approximation.min_weighted_vertex_cover(graph, backend="mwvc", time=3600)
        except KeyboardInterrupt:
            print("raised")
    """)
    assert output == "raised"
