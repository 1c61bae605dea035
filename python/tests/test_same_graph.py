"""A matrix or a table means the same to the package and to the command."""

import random
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

import mwvc


def flags_for(keywords):
    flags = ["--loops", keywords["loops"]] if keywords.get("loops") else []
    if keywords.get("two_sided"):
        flags.append("--two-sided")
    if keywords.get("weight") == "diagonal":
        flags += ["--weight-column", "diagonal"]
    if "nodes" in keywords:
        Path("ids.txt").write_text("".join(f"{node}\n" for node in keywords["nodes"]))
        flags += ["--ids", "ids.txt"]
    return flags


def described(document, name):
    graph = nx.node_link_graph(document, edges="edges")
    weights = {name(node): weight for node, weight in graph.nodes("weight")}
    return weights, {frozenset(map(name, edge)) for edge in graph.edges()}


def check_same(command, graph, keywords, arguments, first=0):
    """Compares the graphs that both read, vertex by vertex, and returns whether they read one."""

    def spelt(node):
        side, label = node if isinstance(node, tuple) else ("", node)
        if isinstance(label, str):
            return f"{side}:{label}" if side else label
        return f"{side}{label + first}"

    theirs = command("convert", *arguments, *flags_for(keywords), "-", "--to", "json")
    try:
        mwvc.min_weight_vertex_cover(graph, **keywords, quick=True, save_graph="saved.json")
    except ValueError:
        assert theirs is None
        return False
    assert theirs is not None
    nodes = mwvc.min_weight_vertex_cover(graph, **keywords | {"weight": lambda _: -1, "loops": "drop"}).index
    ours = command("convert", "saved.json", "-", "--to", "json")
    assert described(ours, lambda v: spelt(nodes[v])) == described(theirs, str)
    return True


def draw_keywords(rng):
    return dict(
        rng.choice([{}, {}, {"loops": "force"}, {"loops": "drop"}, {"two_sided": True}, {"weight": "diagonal"}])
    )


def draw_matrix(rng, keywords):
    rows = rng.randrange(3, 9)
    columns = rng.randrange(3, 9) if keywords.get("two_sided") else rows
    density = rng.choice([0.2, 0.5, 1])
    values = rng.choice([[1], [1, 2, -3], [0.25, -0.5, 1]])
    matrix = np.array([[rng.choice(values) * (rng.random() < density) for _ in range(columns)] for _ in range(rows)])
    return rng.choice([np.triu, np.tril, np.array, np.array])(matrix)


def test_dense_matrices(command):
    rng = random.Random(1)
    read = []
    for _ in range(50):
        keywords = draw_keywords(rng)
        matrix = draw_matrix(rng, keywords)
        if "weight" not in keywords and rng.random() < 0.3:
            matrix = matrix != 0 if rng.random() < 0.5 else np.where(matrix == 0, np.nan, matrix)
        frame = pd.DataFrame(matrix).rename(index="v{}".format, columns="v{}".format)
        labelled = rng.random() < 0.5
        if labelled:
            frame = frame[rng.sample(list(frame), frame.shape[1])]
        elif "two_sided" not in keywords and rng.random() < 0.5:
            keywords["nodes"] = rng.sample(list(frame), len(frame))
        frame.to_csv("m.csv", index=labelled, header=labelled, na_rep="NA")
        read.append(check_same(command, frame if labelled else matrix, keywords, ["m.csv", "--format", "matrix"]))
    assert 35 < sum(read) < 50


def test_sparse_matrices(command):
    rng = random.Random(2)
    read = []
    for _ in range(30):
        keywords = draw_keywords(rng)
        matrix = scipy.sparse.coo_array(draw_matrix(rng, keywords))
        matrix.data[::3] = 0
        if keywords.get("two_sided") and matrix.shape[0] != matrix.shape[1]:
            keywords = {}
        scipy.io.mmwrite("m.mtx", matrix)
        read.append(check_same(command, scipy.io.mmread("m.mtx", spmatrix=False), keywords, ["m.mtx"], first=1))
    assert sum(read) > 20


def test_tables(command):
    rng = random.Random(3)
    read = []
    for _ in range(50):
        keywords = draw_keywords(rng)
        keywords.pop("weight", None)
        ids = rng.choice([list(range(7)), [3, 10, 44, 45, 900], [f"gene{i}" for i in range(6)]])
        pairs = [(rng.choice(ids), rng.choice(ids)) for _ in range(rng.randrange(3, 9))]
        if rng.random() < 0.2:
            pairs += zip(ids, ids, strict=True)
        if "two_sided" not in keywords and rng.random() < 0.3:
            keywords["nodes"] = ids
        headers = [("source", "target"), ("node1", "node2")] * 2
        if not isinstance(ids[0], str):
            headers += [("lon", "lat"), ("X", "Y"), ("train_row", "test_row")]
        frame = pd.DataFrame(pairs, columns=rng.choice(headers))
        frame.to_csv("t.csv", index=False)
        read.append(check_same(command, frame, keywords, ["t.csv"]))
    assert 25 < sum(read) < 50


def test_a_cutoff_leaves_no_self_loops():
    frame = pd.DataFrame({"a": [1, 2, 3, 4], "b": [2, 4, 6, 9], "c": [1, -1, -1, 1]})
    assert mwvc.max_weight_independent_set(frame.corr().abs() > 0.9).weight == 2


def test_stored_zeros_are_duplicates():
    distances = scipy.sparse.coo_array(([0, 0.4, 0], ([1, 3, 5], [0, 2, 4])), shape=(6, 6))
    assert mwvc.max_weight_independent_set(distances).weight == 3


def test_a_cutoff_on_a_triangle_filled_with_zeros():
    distances = np.triu(abs(np.subtract.outer(*[[0, 1, 5, 9, 14, 20]] * 2)))
    with pytest.raises(ValueError, match="one triangle"):
        mwvc.max_weight_independent_set(distances < 2)
