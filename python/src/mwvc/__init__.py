"""Minimum weight vertex covers, maximum weight independent sets and cliques, with proven bounds.

>>> import mwvc
>>> result = mwvc.min_weight_vertex_cover([("a", "b"), ("b", "c")], weight={"a": 2, "b": 3, "c": 2})
>>> result.vertices, result.weight, result.bound, result.optimal
({'b'}, 3, 3, True)
"""

from ._result import Interrupted, Result
from ._solve import Options, max_weight_clique, max_weight_independent_set, min_weight_vertex_cover

__all__ = [
    "Interrupted",
    "Options",
    "Result",
    "max_weight_clique",
    "max_weight_independent_set",
    "min_weight_vertex_cover",
]


def __getattr__(name: str) -> str:
    """Looks up `__version__` on demand, as that takes longer than the rest of the import."""
    if name != "__version__":
        raise AttributeError(f"module 'mwvc' has no attribute {name!r}")
    from importlib import metadata

    try:
        return metadata.version("mwvc").removeprefix("v")
    except metadata.PackageNotFoundError:
        return "0.0.0"
