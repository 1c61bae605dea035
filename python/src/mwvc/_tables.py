"""Lists of edges, as pairs, arrays and DataFrames, by the rules of the command's tables."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, compress, cycle
from operator import eq
from typing import TYPE_CHECKING, NamedTuple, cast

from ._matrices import Array, Positions, Reading, pack_ends
from ._numbered import Numbered, is_a, pack, positions_of

if TYPE_CHECKING:
    import pandas


def either_order(a: str, b: str) -> str:
    return f"{a} {b}|{b} {a}"


# These match the names of two columns, with a blank between them, that hold the coordinates
# of points or the limits of intervals, and those that number two different kinds of things.
AXIS = "(pos|coord|position|centroid|center|centre)?{}(pos|coord|position|[a-z]?m|px)?"
COORDINATE_NAMES = "|".join(
    [
        either_order(r"\w*(lon|lng|long|longitude)(deg|dd)?", r"\w*(lat|latitude)(deg|dd)?"),
        either_order(AXIS.format("x"), AXIS.format("y")),
        either_order("east(ing)?", "north(ing)?"),
        "ra dec|(start|begin)(time)? (end|stop|finish)(time)?",
    ]
)
TWO_KINDS_NAMES = either_order(r"train\w*", r"(test|val)\w*") + r"|(user|customer)\w* (item|movie|product)\w*"
POSITIONS = (
    "this looks like a table of positions or measurements, and not of pairs of nodes: pass the pairs that conflict"
)


class Listing(NamedTuple):
    """All the nodes, as far as the keywords tell."""

    nodes: Sequence[Hashable] | None
    lack: str
    """What to say of a node that is not among them."""


def from_frame(frame: "pandas.DataFrame", listing: Listing, reading: Reading) -> Numbered:
    if frame.isna().any(axis=None):
        raise ValueError("the DataFrame has a missing value")
    if all(kind.kind in "iuf" for kind in frame.dtypes):
        names = " ".join(re.sub(r"[\W_]", "", str(name).lower()) for name in frame.columns)
        if re.fullmatch(COORDINATE_NAMES, names):
            raise ValueError(f"{POSITIONS}, or frame.to_numpy() if {frame.columns.tolist()} do hold nodes")
        if re.fullmatch(TWO_KINDS_NAMES, names) and not reading.two_sided:
            raise ValueError(
                "the two columns seem to number different things: say two_sided=True, "
                "or pass frame.to_numpy() if equal numbers are one node"
            )
        if len(set(frame.dtypes)) == 1:
            return from_array(frame.to_numpy(), listing, reading)
    return from_pairs(frame.itertuples(index=False, name=None), listing, reading)


def from_array(edges: Array, listing: Listing, reading: Reading) -> Numbered:
    import numpy

    edges = numpy.asarray(edges)
    if edges.dtype.kind == "f":
        if not (numpy.isfinite(edges) & (numpy.floor(edges) == edges)).all():
            raise ValueError(POSITIONS + ", with no fraction or NaN")
        edges = edges.astype(numpy.int64)
    if edges.dtype.kind not in "iu" or reading.two_sided or not isinstance(listing.nodes, range | None):
        return from_pairs(edges.tolist(), listing, reading)
    ends = cast(Positions, edges)
    nodes: Sequence[Hashable]
    if listing.nodes is None:
        distinct, inverse = numpy.unique(ends, return_inverse=True)
        nodes = distinct.tolist()
        ends = inverse.reshape(-1, 2)
    elif listing.nodes == range(len(listing.nodes)) and ((ends >= 0) & (ends < len(listing.nodes))).all():
        nodes = listing.nodes
    else:
        return from_pairs(edges.tolist(), listing, reading)
    looped = ends[ends[:, 0] == ends[:, 1], 0]
    if len(looped) > 1:
        check_loops(len(numpy.unique(looped)), len(numpy.unique(ends)), reading)
    return Numbered(nodes, pack_ends(ends[:, 0], ends[:, 1]), open=listing.nodes is None)


def from_pairs(edges: Iterable[object], listing: Listing, reading: Reading) -> Numbered:
    if isinstance(edges, Mapping) and not is_a(edges, "networkx.classes.reportviews", "OutEdgeView"):
        raise ValueError("want a list of edges, not a dict; networkx.Graph(d) reads a dict of neighbours")
    named = list(chain.from_iterable(map(pair, edges)))
    if reading.two_sided:
        named = list(zip(cycle(("left", "right")), named))
    nodes = listing.nodes
    if nodes is None:
        nodes = list(positions_of(named))
        if any(node is None or node != node for node in nodes):
            raise ValueError("an edge has None or NaN for an end")
    ends = locate(named, positions_of(nodes), listing.lack)
    looped = set(compress(ends[::2], map(eq, ends[::2], ends[1::2])))
    if len(looped) > 1:
        check_loops(len(looped), len(set(ends)), reading)
    return Numbered(nodes, pack(ends), open=listing.nodes is None)


def pair(edge: object) -> tuple[Hashable, Hashable]:
    if type(edge) is tuple or (isinstance(edge, Iterable) and not isinstance(edge, (str, bytes, Mapping))):
        ends = tuple(edge)
        if len(ends) == 2:
            return ends
    raise ValueError(f"an edge must be a pair of nodes, not {edge!r:.60}")


def locate(nodes: Iterable[Hashable], position: Mapping[Hashable, int], lack: str) -> list[int]:
    try:
        return [position[node] for node in nodes]
    except KeyError as error:
        raise ValueError(f"node {error.args[0]!r} {lack}") from None
    except TypeError as error:
        raise ValueError(f"a node must be hashable: {error}") from None


def check_loops(looped: int, named: int, reading: Reading) -> None:
    if reading.loops is None and looped > 1 and 10 * looped >= 9 * named:
        raise ValueError(
            f"{looped} of the {named} nodes are paired with themselves, as in a table of all pairs: "
            'say loops="drop" to ignore those pairs, or loops="force" to put these nodes in every cover'
        )
