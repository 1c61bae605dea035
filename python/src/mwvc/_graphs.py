"""Tells what kind of graph the caller has, and numbers its nodes, its weights and its groups."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, cast

from . import _libraries, _matrices, _tables, _weights
from ._matrices import Array, Reading, Sparse
from ._numbered import Numbered, as_list, is_a, pack, positions_of
from ._tables import Listing
from ._weights import Given, Weight

if TYPE_CHECKING:
    import igraph
    import networkx
    import pandas
    import rustworkx
    import scipy.sparse

SparseMatrix: TypeAlias = "scipy.sparse.sparray | scipy.sparse.spmatrix"
LibraryGraph: TypeAlias = "networkx.Graph | igraph.Graph | rustworkx.PyGraph[Any, Any] | rustworkx.PyDiGraph[Any, Any]"
Graph: TypeAlias = "LibraryGraph | Array | SparseMatrix | pandas.DataFrame | Iterable[Iterable[Hashable]] | None"
Groups: TypeAlias = "SparseMatrix | Array | Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]]"

END_OF_GROUP = -1


class Problem(NamedTuple):
    nodes: Sequence[Hashable]
    weights: list[object]
    ends: memoryview
    members: memoryview | None
    """The groups as little-endian int32, each followed by END_OF_GROUP."""
    notes: tuple[str, ...]


def number(
    graph: Graph, weight: Weight, nodes: object, groups: "Groups | None", two_sided: bool, loops: str | None
) -> Problem:
    listed = None if nodes is None else list_nodes(nodes)
    given = _weights.sort_out(weight, listed)
    listing = listing_of(listed, given)
    if graph is None and is_incidence(groups):
        numbered = Numbered(range(cast(Sparse, groups).shape[-1]), pack(()), unlabelled=True)
    else:
        reading = Reading(two_sided, loops, diagonal=given.name == "diagonal")
        numbered = read(() if graph is None and groups is not None else graph, given, listing, reading)
    if listed is not None and numbered.nodes is not listed:
        numbered = with_nodes(numbered, listed)

    members = None
    if is_incidence(groups):
        members = members_of_matrix(cast(Sparse, groups), numbered)
    elif groups is not None:
        lists = list_groups(groups)
        if numbered.open:
            numbered = numbered._replace(nodes=list(positions_of(chain(numbered.nodes, *lists))))
        members = members_of_lists(
            lists, numbered.nodes, listing.lack if numbered.nodes is listing.nodes else "is not in the graph"
        )
    return Problem(numbered.nodes, _weights.weigh(numbered, given), numbered.ends, members, numbered.notes)


def list_nodes(nodes: object) -> Sequence[Hashable]:
    if isinstance(nodes, range):
        return nodes
    listed = as_list(nodes, "nodes")
    if len(positions_of(listed)) < len(listed):
        raise ValueError("nodes lists a node twice")
    return listed


def listing_of(listed: Sequence[Hashable] | None, given: Given) -> Listing:
    """A list of edges cannot name an isolated node, so the weights may."""
    if listed is not None:
        return Listing(listed, "is not among nodes")
    if given.by_node is not None:
        return Listing(list(given.by_node), "has no weight")
    return Listing(None if given.in_order is None else range(len(given.in_order)), "has no weight")


def read(graph: Graph, given: Given, listing: Listing, reading: Reading) -> Numbered:
    if is_a(graph, "networkx", "Graph"):
        numbered = _libraries.from_networkx(graph, given.name)
    elif is_a(graph, "igraph", "Graph"):
        numbered = _libraries.from_igraph(graph, given.name)
    elif is_a(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        numbered = _libraries.from_rustworkx(cast("rustworkx.PyGraph[Any, Any]", graph), given.name, given.function)
    else:
        return read_table(graph, listing, reading)
    if reading.two_sided:
        raise ValueError("two_sided is for pairs and matrices")
    return numbered


def read_table(graph: Graph, listing: Listing, reading: Reading) -> Numbered:
    if is_a(graph, "pandas", "DataFrame"):
        return read_frame(graph, listing, reading)
    if is_a(graph, "numpy", "ndarray"):
        array = cast(Array, graph)
        if holds_edges(array, reading):
            return _tables.from_array(array, listing, reading)
        return _matrices.from_dense(array, reading)
    if is_a(graph, "scipy.sparse", "sparray", "spmatrix"):
        return _matrices.from_sparse(cast(Sparse, graph), reading)
    if isinstance(graph, Iterable) and not isinstance(graph, (str, bytes)):
        return _tables.from_pairs(graph, listing, reading)
    raise ValueError(f"want a graph, a matrix, a list of edges or groups, not {type(graph).__name__}")


def holds_edges(array: Array, reading: Reading) -> bool:
    """Tells a list of edges from a matrix. Only an array of two rows and two columns can be both."""
    if array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind == "b" or reading.diagonal:
        return False
    if len(array) != 2 or array.dtype.kind not in "iuf":
        return True
    (a, b), (c, d) = array.tolist()
    if any(cell % 1 for cell in (a, b, c, d)) or (
        not reading.two_sided and ({a, b, c, d} <= {0, 1} or a == d == 0 != b == c)
    ):
        return False
    raise ValueError("the array could be two edges or a matrix: pass array.tolist() for edges, or array != 0")


def read_frame(frame: "pandas.DataFrame", listing: Listing, reading: Reading) -> Numbered:
    rows, columns = frame.index, frame.columns
    alike = len(rows) == len(columns) > 0 and rows.is_unique and set(rows) == set(columns)
    if alike and columns.tolist() == [0, 1]:
        alike = not holds_edges(frame.infer_objects().to_numpy(), reading)
    if len(columns) == 2 and not alike and not all(kind.kind == "b" for kind in frame.dtypes):
        return _tables.from_frame(frame, listing, reading)
    if not (alike or (reading.two_sided and rows.is_unique and columns.is_unique)):
        raise ValueError(
            "a DataFrame needs two columns of edges, as in frame.loc[frame.r > 0.5, ['a', 'b']], "
            "or the same distinct labels on rows and columns"
        )
    if not reading.two_sided:
        frame = frame.reindex(columns=rows)
    whole = all(kind.kind in "iu" for kind in frame.dtypes) and not frame.isna().any(axis=None)
    matrix = frame.to_numpy(dtype="int64") if whole else frame.to_numpy(dtype=float, na_value=float("nan"))
    return _matrices.from_dense(matrix, reading, (rows.tolist(), frame.columns.tolist()))


def with_nodes(numbered: Numbered, listed: Sequence[Hashable]) -> Numbered:
    """Names the rows of a matrix, or else adds the listed nodes that the graph lacks."""
    if numbered.unlabelled and len(listed) == len(numbered.nodes):
        return numbered._replace(nodes=listed, unlabelled=False)
    own = _tables.locate(numbered.nodes, positions_of(listed), "is not among nodes")
    extra = [listed[v] for v in sorted(set(range(len(listed))).difference(own))]
    if extra and numbered.weights is not None:
        raise ValueError(f"node {extra[0]!r} has no weight")
    return numbered._replace(nodes=[*numbered.nodes, *extra], unlabelled=False)


def is_incidence(groups: object) -> bool:
    """Reports whether groups are a matrix with a row for each. A dense array of numbers lists their members instead."""
    if is_a(groups, "numpy", "ndarray"):
        return cast(Array, groups).dtype.kind == "b"
    return is_a(groups, "scipy.sparse", "sparray", "spmatrix")


def list_groups(groups: object) -> list[list[Hashable]]:
    if is_a(groups, "pandas", "DataFrame"):
        raise ValueError("groups takes no DataFrame: pass frame.groupby('group')['node'].agg(list)")
    rows: Sequence[object] = as_list(groups.values() if isinstance(groups, Mapping) else groups, "groups")
    lists = [group if type(group) is list else as_list(group, "a group") for group in rows]
    if is_a(groups, "numpy", "ndarray") and lists and len(lists[0]) > 2 and set(chain(*lists)) <= {0, 1}:
        raise ValueError("groups could list members or be a matrix: pass groups != 0 for a matrix")
    return lists


def members_of_lists(lists: list[list[Hashable]], nodes: Sequence[Hashable], lack: str) -> memoryview:
    position = positions_of(nodes)
    members: list[int] = []
    for group in lists:
        members += _tables.locate(group, position, lack)
        members.append(END_OF_GROUP)
    return pack(members)


def members_of_matrix(matrix: Sparse, numbered: Numbered) -> memoryview:
    import numpy

    if matrix.ndim != 2 or matrix.shape[1] != len(numbered.nodes):
        raise ValueError(f"groups of shape {matrix.shape} must have a column for each of {len(numbered.nodes)} nodes")
    if numbered.open:
        raise ValueError("pairs give their nodes no order for the columns of groups: list them in nodes")
    rows, columns = (matrix if isinstance(matrix, numpy.ndarray) else matrix.tocsr()).nonzero()
    if not isinstance(matrix, numpy.ndarray) and not numpy.isin(matrix.tocsr().data, (0, 1)).all():
        raise ValueError("a matrix of groups must hold only 0 and 1")
    members = numpy.full(len(columns) + matrix.shape[0], END_OF_GROUP, dtype="<i4")
    members[numpy.arange(len(columns)) + rows] = columns
    return members.data
