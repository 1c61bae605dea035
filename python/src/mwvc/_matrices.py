"""Matrices, by the rules of the command's formats matrix and mtx."""

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ._numbered import Numbered

if TYPE_CHECKING:
    import numpy
    import numpy.typing
    import scipy.sparse

Array: TypeAlias = "numpy.typing.NDArray[numpy.generic]"
Positions: TypeAlias = "numpy.typing.NDArray[numpy.integer]"
# For the type checker it stands for all sparse formats, whose base classes declare no method.
Sparse: TypeAlias = "scipy.sparse.csr_array[numpy.float64]"

# Among fewer nodes, all pairs may be joined by chance.
COMPLETE_NODES = 6


class Reading(NamedTuple):
    """What the keywords say about a matrix or a table."""

    two_sided: bool
    loops: str | None
    diagonal: bool
    """It holds the weights."""


class Entries(NamedTuple):
    """The cells of a matrix that are edges."""

    shape: tuple[int, ...]
    rows: Positions
    columns: Positions
    values: Array
    notes: tuple[str, ...]


def from_dense(
    matrix: Array, reading: Reading, labels: tuple[Sequence[Hashable], Sequence[Hashable]] | None = None
) -> Numbered:
    import numpy

    if matrix.ndim != 2 or (matrix.shape[0] != matrix.shape[1] and not reading.two_sided):
        raise ValueError(f"an array must be square or have two columns, not be of shape {matrix.shape}: see two_sided")
    check_kind(matrix)
    if isinstance(matrix, numpy.ma.MaskedArray):
        matrix = numpy.ma.filled(matrix.astype(float), numpy.nan)
    matrix = numpy.asarray(matrix)
    missing = matrix != matrix
    rows, columns = ((matrix != 0) & ~missing).nonzero()
    count = int(missing.sum() - (0 if reading.two_sided else missing.trace()))
    notes = (f"{count} cells with NaN are no edges",) if count else ()
    entries = Entries(matrix.shape, rows, columns, matrix[rows, columns], notes)
    if reading.two_sided:
        return join_sides(entries, reading, labels)
    check_triangles(entries)
    weights = matrix.diagonal().tolist() if reading.diagonal else None
    return join_square(entries, reading, labels[0] if labels else None, weights)


def from_sparse(matrix: Sparse, reading: Reading) -> Numbered:
    """Each stored entry is an edge, also a 0, which is how a distance of 0 differs from no entry."""
    import numpy

    if matrix.ndim != 2:
        raise ValueError(f"a matrix must have two dimensions, not be of shape {matrix.shape}")
    compressed = matrix.tocsr()
    if str(matrix.format) == "bsr":  # its blocks are padded with zeros
        compressed.eliminate_zeros()
    values = compressed.data
    check_kind(values)
    rows = numpy.repeat(numpy.arange(matrix.shape[0], dtype=numpy.int32), numpy.diff(compressed.indptr))
    two_sided = reading.two_sided or matrix.shape[0] != matrix.shape[1]
    zeros = 0 if values.all() else int(((values == 0) & (two_sided | (rows != compressed.indices))).sum())
    if zeros and values.dtype.kind == "b":
        raise ValueError("the matrix stores False, and a stored entry is an edge: call its eliminate_zeros() first")
    notes = (f"{zeros} entries are stored with the value 0, and count as edges",) if zeros else ()
    entries = Entries(matrix.shape, rows, compressed.indices, values, notes)
    if two_sided:
        return join_sides(entries, reading, None)
    return join_square(entries, reading, None, [*compressed.diagonal().tolist()] if reading.diagonal else None)


def check_kind(values: Array) -> None:
    if values.dtype.kind not in "biuf":
        raise ValueError(f"a matrix must hold real numbers; this one is of {values.dtype}")


def check_triangles(entries: Entries) -> None:
    """Refuses what a cutoff makes of a triangle of distances that was filled up with zeros."""
    size = entries.shape[0]
    fewer, more = sorted([int((entries.rows < entries.columns).sum()), int((entries.rows > entries.columns).sum())])
    if size >= COMPLETE_NODES and 0 < fewer < more == size * (size - 1) // 2:
        raise ValueError(
            "one triangle joins all pairs and the other only some, so the first may be just filling: "
            "keep the true one, with numpy.triu or numpy.tril"
        )


def check_scores(entries: Entries) -> None:
    """Refuses a matrix that scores every pair, as its cutoff was forgotten."""
    import numpy

    size = entries.shape[0]
    if size < COMPLETE_NODES or len(entries.rows) < size * (size - 1) // 2 or entries.values.dtype.kind != "f":
        return
    joined = numpy.identity(size, dtype=bool)
    joined[entries.rows, entries.columns] = True
    if (joined | joined.T).all() and (numpy.floor(entries.values) != entries.values).any():
        raise ValueError(
            "the matrix scores all pairs, and so would join every node to every other: "
            "apply a cutoff, as in abs(matrix) > 0.7"
        )


def join_square(
    entries: Entries, reading: Reading, labels: Sequence[Hashable] | None, weights: list[object] | None
) -> Numbered:
    check_scores(entries)
    rows, columns = entries.rows, entries.columns
    if reading.loops != "force" or reading.diagonal:
        apart = rows != columns
        if not apart.all():
            rows, columns = rows[apart], columns[apart]
    nodes = range(entries.shape[0]) if labels is None else labels
    return Numbered(nodes, pack_ends(rows, columns), weights, entries.notes, unlabelled=labels is None)


def join_sides(
    entries: Entries, reading: Reading, labels: tuple[Sequence[Hashable], Sequence[Hashable]] | None
) -> Numbered:
    if reading.diagonal:
        raise ValueError("a matrix with two sides has no diagonal to take the weights from")
    rows, columns = labels or (range(entries.shape[0]), range(entries.shape[1]))
    nodes = [("row", row) for row in rows] + [("col", column) for column in columns]
    return Numbered(nodes, pack_ends(entries.rows, entries.columns + len(rows)), notes=entries.notes)


def pack_ends(rows: Positions, columns: Positions) -> memoryview:
    import numpy

    return numpy.stack((rows, columns), axis=1, dtype="<i4").reshape(-1).data
