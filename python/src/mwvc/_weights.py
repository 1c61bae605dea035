"""Finds each node's weight, in whichever form the caller holds them."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, NamedTuple, TypeAlias, cast

from ._numbered import Numbered, is_a

Weight: TypeAlias = "str | Iterable[object] | Callable[[Any], object] | None"

DEFAULT_ATTRIBUTE = "weight"


class Given(NamedTuple):
    """The argument `weight`, sorted by its kind. A pandas Series is both by node and in order."""

    name: str | None = None
    function: Callable[[Any], object] | None = None
    by_node: Mapping[Hashable, object] | None = None
    in_order: list[object] | None = None


def sort_out(weight: Weight, nodes: Sequence[Hashable] | None) -> Given:
    """Beside a list of all the nodes, weights in order follow that list."""
    if weight is None or isinstance(weight, str):
        return Given(name=weight)
    if isinstance(weight, Mapping):
        return Given(by_node=weight)
    if callable(weight) and not isinstance(weight, Iterable):
        return Given(function=weight)
    column: Any = weight
    if is_a(column, "pandas", "DataFrame"):
        if column.shape[1] != 1:
            raise ValueError(f"weight has the columns {column.columns.tolist()}: pass one of them")
        column = column.iloc[:, 0]
    values = values_of(column)
    if is_a(column, "pandas", "Series"):
        given = Given(by_node=keyed(column.index.tolist(), values), in_order=values)
        if nodes is None or all(node in column.index for node in nodes):
            return given
    elif values and all(type(item) is tuple and len(item) == 2 for item in values):  # as from G.nodes("weight")
        return Given(by_node=keyed(*zip(*cast(list[tuple[Hashable, object]], values), strict=True)))
    if nodes is None or (isinstance(nodes, range) and nodes == range(len(values))):
        return Given(in_order=values)
    check_count(values, nodes)
    return Given(by_node=keyed(nodes, values))


def values_of(column: Any) -> list[object]:  # noqa: ANN401
    if is_a(column, "numpy", "ndarray") and column.ndim == 2 and 1 in column.shape:
        return cast(list[object], column.reshape(1, -1).tolist()[0])
    values = column.tolist() if hasattr(column, "tolist") else column
    if not isinstance(values, Iterable) or isinstance(values, (set, frozenset)):
        raise ValueError(f"weight must be an attribute's name, a mapping or a list, not {type(column).__name__}")
    return list(values)


def keyed(nodes: Sequence[Hashable], weights: Sequence[object]) -> dict[Hashable, object]:
    by_node = dict(zip(nodes, weights, strict=True))
    if len(by_node) < len(weights):
        raise ValueError("the index of the weights repeats a node")
    return by_node


def check_count(weights: list[object], nodes: Sequence[Hashable]) -> None:
    if len(weights) != len(nodes):
        raise ValueError(f"{len(weights)} weights for {len(nodes)} nodes")


def weigh(graph: Numbered, given: Given) -> list[object]:
    """Returns the weights in the nodes' order."""
    nodes = graph.nodes
    if graph.weights is not None:
        return graph.weights
    if given.function is not None:
        return list(map(given.function, nodes))
    if given.by_node is not None:
        try:
            return [given.by_node[node] for node in nodes]
        except KeyError as error:
            # A column whose index is not the rows' numbers still has the rows' order.
            if not graph.unlabelled or given.in_order is None or len(given.in_order) != len(nodes):
                raise ValueError(f"node {error.args[0]!r} has no weight") from None
    if given.in_order is not None:
        check_count(given.in_order, nodes)
        return given.in_order
    if given.name not in (None, DEFAULT_ATTRIBUTE):
        raise ValueError(f"weight={given.name!r} names an attribute, which only the nodes of a graph object have")
    return [1] * len(nodes)


def plain(nodes: Sequence[Hashable], weights: list[object]) -> tuple[list[float], bool]:
    """Returns the weights as Python's own ints and finite floats, and whether all are ints."""
    kinds = set(map(type, weights))
    numbers = cast(list[float], weights)
    if kinds <= {int} or (kinds == {float} and all(map(math.isfinite, numbers))):
        return numbers, kinds <= {int}
    numbers = list(map(one, nodes, weights))
    return numbers, all(type(w) is int for w in numbers)


def one(node: Hashable, weight: object) -> float:
    if isinstance(weight, Integral):
        return int(weight)
    if isinstance(weight, (Real, Decimal)) and math.isfinite(weight):
        return float(weight)
    raise ValueError(f"node {node!r} has the weight {weight!r:.60}, which is not a finite number")
