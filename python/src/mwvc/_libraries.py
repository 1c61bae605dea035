"""Graphs of NetworkX, igraph and rustworkx."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from ._numbered import Numbered, pack, positions_of
from ._weights import DEFAULT_ATTRIBUTE

if TYPE_CHECKING:
    import igraph
    import networkx
    import rustworkx

# These attributes may be what the caller takes for the weight, as may any with "weight" in its name.
WEIGHT_NAMES = ("cost", "costs", "price", "profit", "score", "w")


def from_networkx(graph: "networkx.Graph", name: str | None) -> Numbered:
    nodes = list(graph)
    position = positions_of(nodes)
    directed = graph.is_directed()
    ends: list[int] = []
    for node, neighbours in graph.adjacency():
        u = position[node]
        for neighbour in neighbours:
            v = position[neighbour]
            if directed or u <= v:
                ends += (u, v)
    if name is None:
        return Numbered(nodes, pack(ends))
    records = [record for _, record in graph.nodes(data=True)]
    weights = [record.get(name) for record in records]
    return Numbered(nodes, pack(ends), attribute(nodes, name, weights, chain.from_iterable(records)))


def from_igraph(graph: "igraph.Graph", name: str | None) -> Numbered:
    nodes = range(graph.vcount())
    ends = pack(chain.from_iterable(graph.get_edgelist()))
    if name is None:
        return Numbered(nodes, ends)
    names = graph.vs.attributes()
    weights = graph.vs[name] if name in names else [None] * len(nodes)
    return Numbered(nodes, ends, attribute(nodes, name, weights, names))


def from_rustworkx(
    graph: "rustworkx.PyGraph[Any, Any]", name: str | None, weigh: Callable[..., object] | None
) -> Numbered:
    nodes = list(graph.node_indices())
    position = positions_of(nodes)
    ends = pack(map(position.__getitem__, chain.from_iterable(graph.edge_list())))
    if weigh is not None:
        return Numbered(nodes, ends, [weigh(graph[node]) for node in nodes])
    if name is None:
        return Numbered(nodes, ends)
    payloads = [graph[node] for node in nodes]
    if any(
        isinstance(payload, (int, float)) and payload != node for node, payload in zip(nodes, payloads, strict=True)
    ):
        raise ValueError("the nodes' payloads are numbers: say weight=float if they are weights, or else weight=None")
    records = [
        payload if isinstance(payload, Mapping) else {name: getattr(payload, name, None)} for payload in payloads
    ]
    weights = [record.get(name) for record in records]
    return Numbered(nodes, ends, attribute(nodes, name, weights, chain.from_iterable(records)))


def attribute(
    nodes: Sequence[Hashable], name: str, weights: list[object], others: Iterable[object]
) -> list[object] | None:
    """Returns an attribute's values, or None for a graph that has no weights. A node that lacks it is given as None."""
    missing = [node for node, weight in zip(nodes, weights, strict=True) if weight is None]
    if not missing:
        return weights
    if len(missing) < len(nodes):
        raise ValueError(
            f"{len(missing)} of the {len(nodes)} nodes have no {name!r}, such as {missing[0]!r}: give each one, "
            f"or a default, as NetworkX does with weight=G.nodes({name!r}, default=1)"
        )
    if name != DEFAULT_ATTRIBUTE:
        raise ValueError(f"no node has the attribute {name!r}")
    for other in dict.fromkeys(others):
        text = str(other).lower()
        if other != name and (text in WEIGHT_NAMES or ("weight" in text and text != "weighted")):
            raise ValueError(f"no node has a {name!r}: say weight={other!r}, or weight=None for weights of 1")
    return None
