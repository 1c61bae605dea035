import math

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

import mwvc
from mwvc import min_weight_vertex_cover as cover

PATH = [(0, 1), (1, 2)]
UPPER = np.array([[0, 2, 0], [0, 0, -1], [0, 0, 0]])
WEIGHTS = [1, 5, 2]


def in_rustworkx(payloads, kind=rustworkx.PyGraph):
    graph = kind()
    graph.add_nodes_from(payloads)
    graph.add_edges_from_no_data(PATH)
    return graph


def with_attribute(name, values):
    graph = nx.Graph(PATH)
    nx.set_node_attributes(graph, dict(enumerate(values)), name)
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        PATH,
        [[1, 0], {1, 2}, (0, 1)],
        iter(PATH),
        list(np.array(PATH)),
        nx.Graph(PATH),
        nx.Graph(PATH).edges,
        nx.DiGraph(PATH).reverse(),
        nx.MultiGraph(PATH + PATH),
        UPPER,
        UPPER.T != 0,
        (UPPER + UPPER.T) / 2,
        scipy.sparse.csr_array(UPPER),
        scipy.sparse.csc_matrix(UPPER),
        scipy.sparse.dok_array(UPPER),
        scipy.sparse.lil_matrix(UPPER),
        scipy.sparse.coo_array(([1, 1, 0], ([0, 1, 1], [1, 2, 1])), shape=(3, 3)),
        scipy.sparse.bsr_array(UPPER, blocksize=(3, 3)),
        np.array([*PATH, (1, 0)]),
        np.array([*PATH, (1, 0)], float),
        np.ma.masked_equal(UPPER + 7, 7),
        igraph.Graph(PATH),
        in_rustworkx([None] * 3),
        in_rustworkx("abc", rustworkx.PyDiGraph),
        pd.DataFrame(PATH, columns=["source", "target"]),
        pd.DataFrame(UPPER),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_kinds_of_graph(graph):
    result = cover(graph, WEIGHTS)
    assert (result.vertices, result.weight) == ({0, 2}, 3)


@pytest.mark.parametrize("graph", [PATH, nx.Graph(PATH), UPPER], ids=lambda graph: type(graph).__name__)
@pytest.mark.parametrize(
    "weight",
    [
        np.array(WEIGHTS, np.uint8),
        np.array(WEIGHTS, np.float32),
        list(np.array(WEIGHTS)),
        {1: 5, 2: 2, 0: 1},
        pd.Series([5, 2, 1], index=[1, 2, 0]),
        pd.DataFrame({"score": WEIGHTS}),
        np.array([WEIGHTS]).T,
        with_attribute("cost", WEIGHTS).nodes("cost"),
        WEIGHTS.__getitem__,
    ],
    ids=lambda weight: type(weight).__name__,
)
def test_kinds_of_weight(graph, weight):
    result = cover(graph, weight)
    assert (result.vertices, result.weight) == ({0, 2}, 3)


def test_the_callers_own_nodes_come_back():
    leaves = [(0, (1, "a")), "1", 1, frozenset("x"), object(), "two\nlines", ""]
    edges = [("hub", leaf) for leaf in leaves]
    for graph in (edges, nx.Graph(edges)):
        assert set(map(id, mwvc.max_weight_independent_set(graph).vertices)) == set(map(id, leaves))


def test_labels_of_a_frame():
    assert cover(nx.to_pandas_adjacency(nx.path_graph("abc"))).vertices == {"b"}


def test_a_weight_without_an_edge_is_a_node():
    assert mwvc.max_weight_independent_set([("a", "b")], {"a": 1, "b": 2, "c": 3}).vertices == {"b", "c"}


def test_attributes():
    graph = nx.Graph(PATH)
    graph.nodes[1]["weight"] = 5
    nx.set_node_attributes(graph, dict(enumerate(WEIGHTS)), "cost")
    assert cover(graph, weight="cost").weight == 3
    assert cover(graph, weight=None).weight == 1
    assert cover(graph, graph.nodes("weight", default=1)).weight == 2
    assert cover(igraph.Graph(PATH, vertex_attrs={"weight": WEIGHTS})).index == [0, 2]
    assert cover(in_rustworkx(WEIGHTS), float).index == [0, 2]
    with_a_hole = in_rustworkx([{"weight": w} for w in [*WEIGHTS, 7, 8]])
    with_a_hole.remove_node(3)
    assert mwvc.max_weight_independent_set(with_a_hole).index == [1, 4]


def test_a_result_indexes_arrays_and_frames():
    frame = pd.DataFrame({"score": [3, 1, 3, 2]}, index=list("dcba"))
    clashes = np.zeros((4, 4), bool)
    clashes[:3, :3] = UPPER != 0
    result = mwvc.max_weight_independent_set(clashes, frame["score"])
    assert frame.to_numpy()[result.index].tolist() == [[3], [3], [2]]
    result = mwvc.max_weight_independent_set(clashes, frame["score"], nodes=frame.index)
    assert frame.loc[result.index].index.tolist() == ["d", "b", "a"]


def test_the_version():
    assert mwvc.__version__[0].isdigit()


@pytest.mark.parametrize(
    ("graph", "keywords", "cause"),
    [
        (None, {}, "not NoneType"),
        ("graph.txt", {}, "not str"),
        ({(0, 0): [(0, 1)]}, {}, "not a dict"),
        ([(0, 1, 2)], {}, r"pair of nodes, not \(0, 1, 2\)"),
        (["ab"], {}, "pair of nodes, not 'ab'"),
        ([1, 2], {}, "pair of nodes, not 1"),
        ([([0], 1)], {}, "hashable"),
        ([(0, math.nan)], {}, "NaN"),
        (np.zeros((4, 3)), {}, "square"),
        (np.array(PATH), {}, "two edges or a matrix"),
        (np.full((3, 2), 0.5), {}, "positions"),
        (np.full((3, 3), "a"), {}, "real numbers"),
        (scipy.sparse.csr_array(([False], ([0], [1])), shape=(2, 2)), {}, "eliminate_zeros"),
        (np.argwhere(np.identity(3)), {}, 'loops="drop"'),
        (with_attribute("weight", [5]), {}, "2 of the 3 nodes have no 'weight', such as 1"),
        (with_attribute("cost", WEIGHTS), {}, "weight='cost'"),
        (in_rustworkx(WEIGHTS), {}, "weight=float"),
        (PATH, {"nodes": [0, 1]}, "node 2 is not among nodes"),
        (nx.Graph(PATH), {"nodes": [0, 1]}, "node 2 is not among nodes"),
        (PATH, {"nodes": [0, 1, 2, 1]}, "twice"),
        (nx.Graph(PATH), {"groups": [[1, 7]]}, "node 7 is not in the graph"),
        (PATH, {"groups": scipy.sparse.csr_array((1, 3))}, "no order"),
        (UPPER, {"groups": scipy.sparse.csr_array((1, 4))}, "a column for each"),
        (None, {"groups": scipy.sparse.csr_array([[1, 2]])}, "only 0 and 1"),
        (None, {"groups": np.array([[1, 0, 1]])}, "members or be a matrix"),
        (None, {"groups": ["ab"]}, "a group must be a collection"),
        ([("a", "b")], {"in_set": ["b", "a"]}, "nodes 'a' and 'b' are both forced into the set"),
        (PATH, {"in_cover": [3]}, "node 3 of in_cover"),
        (PATH, {"start": np.array([True, False, True])}, "not a mask"),
        (PATH, {"memory": 5}, "^memory: want a size"),
        (PATH, {"optima": 0}, "^optima: want"),
        (pd.DataFrame(PATH), {}, "two edges or a matrix"),
        (pd.DataFrame({"u": [0], "v": [1], "w": [2]}), {}, "two columns"),
        (pd.DataFrame({"u": [0, 1], "v": [1, None]}), {}, "missing value"),
        (PATH, {"weight": [1, 1]}, "node 2 has no weight"),
        (UPPER, {"weight": [1, 1]}, "2 weights for 3 nodes"),
        (UPPER, {"weight": {0: 1}}, "node 1 has no weight"),
        (UPPER, {"weight": pd.Series([1, 2, 3, 4], index=[0, 1, 2, 2])}, "repeats a node"),
        (PATH, {"weight": 3}, "not int"),
        (PATH, {"weight": "cost"}, "names an attribute"),
        (nx.Graph(PATH), {"weight": "cots"}, "no node has the attribute 'cots'"),
        ([("a", "b")], {"weight": {"a": 1.0, "b": math.nan}}, "node 'b' has the weight nan"),
        (PATH, {"weight": [1, math.inf, 1]}, "node 1 has the weight inf"),
        (PATH, {"weight": [1, "2", 1]}, "node 1 has the weight '2'"),
        (PATH, {"weight": [1, None, 1]}, "node 1 has the weight None"),
        (PATH, {"weight": [1, 10**500, 1]}, "past the limit"),
        (PATH, {"time": -1}, "^time: want a time"),
        (PATH, {"gap": "some"}, "^gap: want a gap"),
        (PATH, {"loops": "keep"}, "^loops: want one of"),
        (PATH, {"cert": True}, "must be a path"),
        (PATH, {"cert": "no/such/folder/proof"}, "cannot write"),
    ],
)
def test_bad_input_names_its_cause(graph, keywords, cause):
    with pytest.raises(ValueError, match=cause):
        cover(graph, **keywords)


def test_a_misspelt_keyword():
    with pytest.raises(TypeError, match="'timeout': want one of time"):
        cover(PATH, timeout=1)


@pytest.mark.parametrize("size", [0, 2])
@pytest.mark.parametrize("kind", [np.zeros, scipy.sparse.csr_array])
def test_matrices_with_no_edge(kind, size):
    assert mwvc.max_weight_independent_set(kind((size, size))).vertices == set(range(size))
