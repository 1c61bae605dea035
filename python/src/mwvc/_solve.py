"""The three calls, each one line to a child and one line back."""

import base64
import contextlib
import json
import os
import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import timedelta
from typing import Literal, TypedDict, Unpack, cast

from . import _child, _graphs, _tables, _weights
from ._graphs import Graph, Problem
from ._numbered import as_list, pack, positions_of
from ._result import Answer, Interrupted, Result, Translation
from ._weights import Weight


class Options(TypedDict, total=False):
    """The keywords of a call. They mean what the flags of `mwvc solve` do, and None is the default."""

    time: float | str | timedelta | None
    """The limit: seconds, `math.inf`, or text such as "2m". The default is 10 s."""
    gap: float | str | None
    """Stop once the proven gap is at most this: 0.01 or "1%"."""
    target: float | None
    """Stop once an answer is at least this good, or the bound shows that none is."""
    work: float | None
    """A limit in counted work instead of time, for results that repeat exactly."""
    quick: bool | None
    """Only the first result, without a search."""
    seed: int | None
    threads: int | None
    memory: int | str | None
    """A budget in bytes, or text such as "4GB"."""
    nodes: Iterable[Hashable] | None
    """All the nodes, also those on no edge. They name the rows of a matrix that has no labels."""
    groups: "_graphs.Groups | None"
    """Lists of nodes that are all joined to each other, or a sparse matrix with a row for each such group."""
    two_sided: bool | None
    """The two ends of the pairs, or a matrix's rows and columns, name different things."""
    loops: Literal["force", "drop"] | None
    """Whether a self-loop forces its node into the cover. On a diagonal, and for a clique, "drop" is the default."""
    start: Iterable[Hashable] | Result | None
    """An answer to begin from, which is repaired if need be."""
    in_set: Iterable[Hashable] | None
    """Nodes that must be in the set or clique."""
    in_cover: Iterable[Hashable] | None
    """Nodes that must be in the cover, and so out of the set or clique."""
    count_first: bool | None
    """The best number of nodes comes first, and weights only break ties."""
    optima: int | None
    """List up to so many distinct optimal answers."""
    decimals: int | None
    """Round the weights to so many places."""
    progress: Callable[[float, float, float], object] | None
    """Is called with the weight, the bound and the seconds so far, as they improve."""
    cert: str | os.PathLike[str] | None
    """Write a certificate to this file."""
    force: bool | None
    """Let the certificate replace a file that is not one of this instance."""
    save_graph: str | os.PathLike[str] | None
    """Write the graph as it was solved to this file, for `mwvc verify` to check the certificate against."""


# The other keywords go to the program as they are.
OWN_KEYWORDS = frozenset(["nodes", "groups", "two_sided", "start", "in_set", "in_cover", "progress"])


def min_weight_vertex_cover(graph: Graph = None, weight: Weight = "weight", **options: Unpack[Options]) -> Result:
    """Finds the lightest set of nodes that touches every edge.

    `graph` is a graph of NetworkX, igraph or rustworkx, a SciPy or NumPy matrix, a pandas DataFrame, or pairs of nodes.
    `weight` is the name of a node attribute, a mapping from node to weight, a list in the nodes' order, or None for
    weights of 1. See `Options` for the keywords.

    It returns at a proof of optimality or at a limit (10 s by default). Bad input raises ValueError. Ctrl-C raises
    `Interrupted`, a KeyboardInterrupt that carries the best result so far.
    """
    return solve("cover", graph, weight, options)


def max_weight_independent_set(graph: Graph = None, weight: Weight = "weight", **options: Unpack[Options]) -> Result:
    """Finds the heaviest set of nodes of which no two are joined. It is called as `min_weight_vertex_cover` is."""
    return solve("set", graph, weight, options)


def max_weight_clique(graph: Graph = None, weight: Weight = "weight", **options: Unpack[Options]) -> Result:
    """Finds the heaviest set of nodes of which every two are joined. It is called as `min_weight_vertex_cover` is."""
    return solve("clique", graph, weight, options)


def solve(objective: str, graph: Graph, weight: Weight, options: Options) -> Result:
    try:
        result = ask(objective, graph, weight, options)
    except Interrupted:
        raise
    except KeyboardInterrupt as interrupt:
        raise Interrupted from interrupt
    if result.interrupted:
        raise Interrupted(result)
    return result


def ask(objective: str, graph: Graph, weight: Weight, options: Options) -> Result:
    keys: dict[str, object] = {"objective": objective}
    for name, value in options.items():
        if value is not None and name not in OWN_KEYWORDS:
            keys[name] = flag(name, value)
    loops = options.get("loops") or ("drop" if objective == "clique" else None)
    problem = _graphs.number(
        graph, weight, options.get("nodes"), options.get("groups"), bool(options.get("two_sided")), loops
    )
    keys |= lists_of_nodes(problem.nodes, options)
    weights, whole = _weights.plain(problem.nodes, problem.weights)
    translation = Translation(
        nodes=problem.nodes,
        given=problem.weights,
        weights=weights,
        whole=whole,
        rounded="decimals" in keys,
        maximises=objective != "cover",
        signed=objective == "cover" or "in_set" in keys or "count_first" in keys,
        notes=problem.notes,
    )

    progress = options.get("progress")
    if progress is not None:
        if not callable(progress):
            raise ValueError(f"progress must be a function of weight, bound and time, not {progress!r:.60}")
        keys["progress"] = True

    def report(line: bytes) -> None:
        standing = json.loads(line)["progress"]
        if progress is not None:
            progress(*translation.figures(standing), standing["seconds"])

    line, interrupted = _child.ask(request(keys, problem, weights, whole), report)
    answer: Answer = json.loads(line)
    if answer["status"] == "error":
        if interrupted:
            raise Interrupted
        raise ValueError(with_own_nodes(answer["error"], problem.nodes))
    return translation.result(answer, interrupted)


def flag(name: str, value: object) -> str:
    """Returns a keyword's value as it would be typed after the flag."""
    if name not in Options.__annotations__:
        raise TypeError(f"unknown keyword {name!r}: want one of {', '.join(Options.__annotations__)}")
    if name in ("cert", "save_graph"):
        if not isinstance(value, (str, os.PathLike)):
            raise ValueError(f"{name} must be a path, not {value!r}")
        return os.path.join(os.getcwd(), value)  # the child has a working directory of its own
    return str(value.total_seconds() if isinstance(value, timedelta) else value)


def lists_of_nodes(nodes: Sequence[Hashable], options: Options) -> dict[str, list[int]]:
    """Returns the keywords that list nodes, by position. A start may be of an earlier graph, with other nodes."""
    lists: dict[str, list[int]] = {}
    position = None
    for name in ("start", "in_set", "in_cover"):
        value = options.get(name)
        if value is None:
            continue
        listed = value.index if isinstance(value, Result) else as_list(value, name)
        if listed and all(type(node) is bool for node in listed):
            raise ValueError(f"{name} takes nodes, and not a mask of truth values")
        position = position or positions_of(nodes)
        if name == "start":
            listed = [node for node in listed if node in position]
        lists[name] = _tables.locate(listed, position, f"of {name} is not in the graph")
    return lists


def request(keys: dict[str, object], problem: Problem, weights: list[float], whole: bool) -> bytes:
    pieces = [json.dumps(keys)[:-1].encode(), b',"weights":', encode(weights, whole)]
    if problem.members is not None:
        pieces += [b',"groups":"', base64.b64encode(problem.members), b'"']
    pieces += [b',"edges":"', base64.b64encode(problem.ends), b'"}\n']
    return b"".join(pieces)


def encode(weights: list[float], whole: bool) -> bytes:
    if whole:
        with contextlib.suppress(OverflowError):
            return b'"%b"' % base64.b64encode(pack(cast(list[int], weights), "q"))
    return json.dumps(weights).encode()


def with_own_nodes(message: str, nodes: Sequence[Hashable]) -> str:
    """Puts the caller's nodes in place of their numbers, in a message about one vertex or two."""

    def name(match: re.Match[str]) -> str:
        if match[1]:
            return f"node {nodes[int(match[1])]!r} "
        return f"nodes {nodes[int(match[2])]!r} and {nodes[int(match[3])]!r} "

    return re.sub(r"\bvertex (\d+) (?=is )|\bvertices (\d+) and (\d+) (?=are )", name, message, count=1)
