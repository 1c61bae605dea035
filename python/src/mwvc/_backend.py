"""The NetworkX backend. Each function keeps NetworkX's defaults and result, and takes `Options` besides."""

import math
import warnings
from collections.abc import Hashable
from typing import TYPE_CHECKING, Unpack

from . import _solve

if TYPE_CHECKING:
    import networkx


def convert_from_nx(graph: "networkx.Graph", *_: object, **__: object) -> "networkx.Graph":
    return graph


def convert_to_nx(result: object, **_: object) -> object:
    return result


def max_weight_clique(
    G: "networkx.Graph", weight: Hashable = "weight", **options: Unpack[_solve.Options]
) -> tuple[list[Hashable], float]:
    """NetworkX's is exact, so there is no limit unless one is given, and its result cannot show a gap."""
    _uncache(G)
    limited = (
        any(options.get(limit) for limit in ("gap", "work", "quick", "memory")) or options.get("target") is not None
    )
    if options.get("time") is None:
        options["time"] = math.inf
    weights = None
    if weight is not None:
        for node, data in G.nodes(data=True):
            if weight not in data:
                raise KeyError(f"node {node!r} has no attribute {weight!r}; weight=None makes every node weigh 1")
        weights = {node: data[weight] for node, data in G.nodes(data=True)}
    result = _solve.max_weight_clique(G, weights, **options)
    if not result.optimal:
        message = f"the clique weighs {result.weight}, but only a bound of {result.bound} is proved"
        if not limited and options["time"] == math.inf:
            raise ArithmeticError(f"{message}, as the weights total 2**60 or more; mwvc.max_weight_clique returns it")
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return result.index, result.weight


def min_weighted_vertex_cover(
    G: "networkx.Graph", weight: Hashable = None, **options: Unpack[_solve.Options]
) -> set[Hashable]:
    _uncache(G)
    weights = None if weight is None else {node: data.get(weight, 1) for node, data in G.nodes(data=True)}
    return _solve.min_weight_vertex_cover(G, weights, **options).vertices


def _uncache(graph: "networkx.Graph") -> None:
    """At the next call NetworkX would warn that its cached conversion may be stale. Ours is the graph itself."""
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("mwvc", None)
