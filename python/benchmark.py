"""Times the installed package beside NetworkX, the command and HiGHS: python python/benchmark.py [PART...]

The parts are small, large, colouring and tracking. HiGHS is the one in SciPy.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import networkx
import numpy
import numpy.typing
import scipy.optimize
import scipy.sparse

import mwvc
from mwvc._child import PROGRAM, discard_all

GRAPHS, NODES, DENSITY = 5000, 30, 0.15
VERTICES = 1_000_000
FRAMES, TARGETS, SCANS, HYPOTHESES = 10, 40, 6, 30

Vector = numpy.typing.NDArray[numpy.float64]
Packer = Callable[[scipy.sparse.csr_array, Vector], list[int]]


def seconds(work: Callable[[], object], repeats: int = 1) -> tuple[float, float]:
    """Returns the least wall-clock time, and the least processor time of Python and its children."""

    def once() -> tuple[float, float]:
        began, used = time.perf_counter(), sum(os.times()[:4])
        work()
        wall = time.perf_counter() - began
        discard_all()  # a child's time counts only once it has ended
        return wall, sum(os.times()[:4]) - used

    runs = [once() for _ in range(repeats)]
    return min(wall for wall, _ in runs), min(used for _, used in runs)


def small() -> None:
    rng = random.Random(1)
    graphs = [networkx.gnp_random_graph(NODES, DENSITY, seed=rng) for _ in range(GRAPHS)]
    for graph in graphs:
        networkx.set_node_attributes(graph, {v: rng.randint(1, 100) for v in graph}, "weight")

    def each(name: str, call: Callable[[networkx.Graph], object]) -> None:
        wall, used = (total / GRAPHS * 1000 for total in seconds(lambda: list(map(call, graphs))))
        print(f"{name:34}wall {wall:.2f} ms   processor {used:.2f} ms")

    print(f"each of {GRAPHS} graphs of {NODES} vertices (target: 0.3 ms)")
    for call in (mwvc.min_weight_vertex_cover, mwvc.max_weight_independent_set, mwvc.max_weight_clique):
        each(f"mwvc.{call.__name__}", call)
    each("networkx.max_weight_clique", networkx.max_weight_clique)


def large(family: str, folder: Path) -> None:
    path = folder / f"{family}.txt"
    subprocess.run([PROGRAM, "gen", family, "-n", str(VERTICES), "-o", path], check=True)
    numbers = numpy.fromfile(path, numpy.int64, sep=" ")
    count = numbers[0]
    weights, (rows, columns) = numbers[2 : 2 + count], numbers[2 + count :].reshape(-1, 2).T
    upper = scipy.sparse.csr_array((numpy.ones(len(rows)), (rows, columns)), shape=(count, count))
    matrix = upper + upper.T

    command = [str(PROGRAM), "solve", str(path), "--quick"]
    own = seconds(lambda: subprocess.run(command, capture_output=True, check=True), 3)
    ours = seconds(lambda: mwvc.min_weight_vertex_cover(matrix, weights, quick=True), 3)
    for clock, a, b in zip(("wall", "processor"), own, ours, strict=True):
        print(f"{family:8}{len(rows):9} edges  {clock:10} command {a:.2f} s   Python {b:.2f} s   ratio {b / a:.2f}")


def incidence(groups: list[list[int]], size: int) -> scipy.sparse.csr_array:
    rows = [i for i, group in enumerate(groups) for _ in group]
    columns = [v for group in groups for v in group]
    return scipy.sparse.csr_array((numpy.ones(len(rows)), (rows, columns)), shape=(len(groups), size))


def pack_by_highs(groups: scipy.sparse.csr_array, weights: Vector) -> list[int]:
    packing = scipy.optimize.LinearConstraint(groups, ub=1)
    found = scipy.optimize.milp(
        -weights,
        constraints=packing,
        integrality=numpy.ones(len(weights), int),
        bounds=scipy.optimize.Bounds(0.0, 1.0),
        options={"mip_rel_gap": 0},
    )
    assert found.x is not None
    return [v for v, value in enumerate(found.x) if value > 0.5]


def packer(target: float | None = None) -> Packer:
    return lambda groups, weights: (
        mwvc.max_weight_independent_set(None, weights, groups=groups, target=target, threads=1).index
    )


def colouring() -> None:
    """Finds a fractional colouring by column generation. A column is an independent set whose duals pass 1."""
    graph = networkx.gnp_random_graph(40, 0.3, seed=1)
    edges = incidence([list(edge) for edge in graph.edges], len(graph))
    print(f"fractional colouring of {len(graph)} vertices and {len(graph.edges)} edges, by column generation")
    enough = 1 + 1e-6
    for name, pack in (("mwvc", packer()), ("mwvc, target", packer(enough)), ("HiGHS", pack_by_highs)):
        columns = [[v] for v in graph]
        pricing = 0.0
        while True:
            covers = incidence(columns, len(graph)).T.toarray()
            master = scipy.optimize.linprog(numpy.ones(len(columns)), -covers, -numpy.ones(len(graph)))
            duals = -master["ineqlin"].marginals
            began = time.perf_counter()
            column = pack(edges, duals)
            pricing += time.perf_counter() - began
            if duals[column].sum() < enough:
                break
            columns.append(column)
        calls = len(columns) - len(graph) + 1
        each = 1000 * pricing / calls
        print(f"{name:14}{master.fun:.4f} colours  {calls:4} calls  {pricing:6.2f} s  {each:6.1f} ms each")


def tracking() -> None:
    """Chooses among track hypotheses in each frame. No two may share a target or a detection."""
    rng = random.Random(1)
    frames = []
    for _ in range(FRAMES):
        groups: dict[tuple[int, int], list[int]] = {}
        scores = numpy.zeros(TARGETS * HYPOTHESES)
        for v in range(len(scores)):
            target = v // HYPOTHESES
            groups.setdefault((-1, target), []).append(v)
            for scan in range(SCANS):
                stray = rng.choice([0, 0, 0, -1, 1, -2, 2])
                groups.setdefault((scan, 2 * target + stray), []).append(v)
                scores[v] += rng.uniform(5, 10) - abs(stray)
        frames.append((incidence(list(groups.values()), len(scores)), scores))
    print(f"{FRAMES} frames of {TARGETS * HYPOTHESES} track hypotheses, each solved to a proof")
    for name, pack in (("mwvc", packer()), ("HiGHS", pack_by_highs)):
        began = time.perf_counter()
        total = sum(scores[pack(groups_of_frame, scores)].sum() for groups_of_frame, scores in frames)
        print(f"{name:14}score {total:.3f}  {1000 * (time.perf_counter() - began) / FRAMES:6.1f} ms a frame")


def main() -> None:
    parts = sys.argv[1:] or ["small", "large", "colouring", "tracking"]
    if "small" in parts:
        small()
    if "colouring" in parts:
        colouring()
    if "tracking" in parts:
        tracking()
    if "large" in parts:
        print(f"a symmetric SciPy matrix of {VERTICES} vertices, with --quick, best of 3 (target: ratio 1.5)")
        with tempfile.TemporaryDirectory() as folder:
            for family in ("random", "tree"):
                large(family, Path(folder))


if __name__ == "__main__":
    main()
