"""A graph as the program takes it, with its nodes numbered from 0. No library is imported unless the caller has."""

import sys
from array import array
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple


class Numbered(NamedTuple):
    nodes: Sequence[Hashable]
    ends: memoryview
    """Two little-endian int32 for each edge."""
    weights: list[object] | None = None
    """Those that the graph itself holds, if they were asked for."""
    notes: tuple[str, ...] = ()
    unlabelled: bool = False
    """The nodes are the rows of a matrix, and have no other names."""
    open: bool = False
    """The nodes are just those on an edge, as nothing lists them all."""


def is_a(value: object, module: str, *classes: str) -> bool:
    library = sys.modules.get(module)
    if library is not None:
        for name in classes:
            if isinstance(value, getattr(library, name, ())):
                return True
    return False


def as_list(values: object, what: str) -> list[Hashable]:
    """Returns a collection's items, with NumPy's numbers as Python's own."""
    items = values.tolist() if hasattr(values, "tolist") else values
    if not isinstance(items, Iterable) or isinstance(items, (str, bytes)):
        raise ValueError(f"{what} must be a collection of nodes, not {type(values).__name__}")
    return list(items)


def positions_of(nodes: Iterable[Hashable]) -> dict[Hashable, int]:
    try:
        return {node: v for v, node in enumerate(nodes)}
    except TypeError as error:
        raise ValueError(f"a node must be hashable: {error}") from None


def pack(numbers: Iterable[int], kind: str = "i") -> memoryview:
    """Returns them as little-endian integers of a kind that `array` names."""
    packed = array(kind, numbers)
    if sys.byteorder == "big":
        packed.byteswap()
    return memoryview(packed)
