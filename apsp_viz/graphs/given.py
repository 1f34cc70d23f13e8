"""The forms in which a graph may be given: NetworkX, NumPy, SciPy, or a list of triples."""

import math
import os
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from numbers import Integral, Real
from typing import Any, Protocol, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .errors import GraphError
from .labels import label
from .limits import check_edges, check_size


class Sparse(Protocol):
    """A SciPy sparse matrix or array."""

    def tocoo(self) -> Any: ...


GraphLike: TypeAlias = "nx.Graph[Any] | NDArray[Any] | Sparse | Iterable[Sequence[Any]]"
Point: TypeAlias = tuple[float, float]
Triple: TypeAlias = tuple[Hashable, Hashable, Any]

ABSENT = object()  # The length of an edge that has none.
_COORDINATES = [("x", "y"), ("positionx", "positiony"), ("lon", "lat"), ("longitude", "latitude")]


@dataclass(frozen=True)
class Given:
    """A graph in any form, seen as vertices and edges. Its lengths are not checked yet."""

    vertices: Sequence[Hashable]
    m: int
    edges: Callable[[], Iterable[Triple]]
    directed: bool
    positions: Mapping[Hashable, Point]


def the_edge(tail: Hashable, head: Hashable, directed: bool) -> str:
    return f"The edge {label(tail):.60} {'→' if directed else '–'} {label(head):.60}"


def given(G: GraphLike, weight: Hashable = "weight") -> Given:
    """Look at a graph in any form. With ``weight`` None, no edge has a length."""
    if callable(weight) or not isinstance(weight, Hashable):
        raise GraphError(f"weight must be the name of an edge attribute, not {weight!r}.")
    if isinstance(G, nx.Graph):
        return _from_networkx(G, weight)
    sparse = sys.modules.get("scipy.sparse")  # Whoever has such a matrix has imported SciPy.
    if isinstance(G, np.ndarray):
        seen = _from_array(G)
    elif sparse and sparse.issparse(G):
        seen = _from_sparse(G)
    elif isinstance(G, str | bytes | os.PathLike):
        raise GraphError(
            f"Expected a NetworkX graph, but got {type(G).__name__}. read_graph() reads a file "
            "or a text, and example() gives a bundled graph."
        )
    elif isinstance(G, Iterable) and not isinstance(G, Mapping) and not hasattr(G, "columns"):
        seen = _from_triples(G, weight)
    else:
        raise GraphError(
            "Expected a NetworkX graph, a NumPy array, a SciPy sparse matrix or a list of "
            f"(tail, head, length) triples, but got {type(G).__name__}."
        )
    if weight is not None:
        return seen
    return Given(
        seen.vertices, seen.m, lambda: ((u, v, ABSENT) for u, v, _ in seen.edges()), True, {}
    )


def _from_networkx(G: Any, weight: Hashable) -> Given:
    check_size(len(G), record=False, cubic=False)

    def edges() -> Iterator[Triple]:
        for u, v, data in _arcs(G) if type(G) is nx.DiGraph else G.edges(data=True):
            yield u, v, ABSENT if weight is None else data.get(weight, ABSENT)

    shared = G.graph["pos"] if isinstance(G.graph.get("pos"), dict) else {}
    points = {v: position(data) or as_point(shared.get(v)) for v, data in G.nodes(data=True)}
    positions = {v: point for v, point in points.items() if point}
    return Given(tuple(G), G.number_of_edges(), edges, G.is_directed(), positions)


def _arcs(G: Any) -> Iterator[Triple]:
    """Give what ``G.edges(data=True)`` does, without its Python call for each edge."""
    return chain.from_iterable(zip(repeat(u), out, out.values()) for u, out in G.adjacency())


def position(attributes: Mapping[Any, Any]) -> Point | None:
    """Find a vertex's position among its attributes: ``pos``, or ``x`` and ``y``, or the like."""
    if not attributes:
        return None
    data = {str(key).lower(): value for key, value in attributes.items()}
    for key in ("pos", "position", "graphics", "viz"):
        inner = data.get(key)
        if point := position(inner) if isinstance(inner, dict) else as_point(inner):
            return point
    points = (as_point((data.get(x), data.get(y))) for x, y in _COORDINATES)
    return next(filter(None, points), None)


def as_point(pos: Any) -> Point | None:
    """Read a position. Distances don't depend on it, so an odd one is no reason for a refusal."""
    try:  # Graphviz writes a position as the text "x,y" or "x,y!".
        x, y, *_ = map(float, pos.strip('"!').split(",") if isinstance(pos, str) else pos)
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        hint = " Give edges as a list of (tail, head, length) triples." * (shape[1:] == (3,))
        raise GraphError(f"A matrix of lengths must be square, but its shape is {shape}.{hint}")
    check_size(shape[0], record=False, cubic=False)
    return shape[0]


def _values(array: NDArray[Any]) -> Iterable[Any]:
    """Give the entries, so that a float32 still counts as the decimal it prints as."""
    if array.dtype.kind == "f" and array.dtype != np.float64:
        return [float(str(entry)) if array.itemsize < 8 else entry for entry in array]
    values: list[Any] = (array.astype(int) if array.dtype.kind == "b" else array).tolist()
    return values


def _from_array(array: NDArray[Any]) -> Given:
    """∞, None or a mask is no edge. If there is none of those off the diagonal, 0 is no edge."""
    n, entries = _order(array.shape), np.asarray(array)
    if entries.dtype.kind not in "biufO":
        raise GraphError(f"A matrix of lengths must hold numbers, but its type is {array.dtype}.")
    missing = np.ma.getmaskarray(array) | (entries == math.inf) | (entries == np.array(None))
    diagonal = np.eye(n, dtype=bool)
    zero_is_missing = diagonal if (missing & ~diagonal).any() else True
    present = ~(missing | ((entries == 0) & zero_is_missing))

    def edges() -> Iterator[Triple]:
        for u, row in enumerate(present):
            heads = np.flatnonzero(row).tolist()
            for v, length in zip(heads, _values(entries[u, row]), strict=True):
                yield u, v, length

    return Given(range(n), int(present.sum()), edges, True, {})


def _from_sparse(matrix: Any) -> Given:
    """Each stored entry is an edge, even a zero. Entries stored twice are parallel edges."""
    n, stored = _order(matrix.shape), matrix.tocoo()
    check_edges(stored.nnz)
    present = stored.data != math.inf
    tails, heads, lengths = stored.row[present], stored.col[present], stored.data[present]

    def edges() -> Iterator[Triple]:
        for start in range(0, len(tails), 10_000):
            part = slice(start, start + 10_000)
            yield from zip(
                tails[part].tolist(), heads[part].tolist(), _values(lengths[part]), strict=True
            )

    return Given(range(n), len(tails), edges, True, {})


def _from_triples(items: Iterable[Any], weight: Hashable) -> Given:
    """Take (tail, head, length), or as NetworkX lists edges: (tail, head[, attributes])."""
    edges: list[Triple] = []
    vertices: dict[Hashable, None] = {}
    for k, item in enumerate(items):
        try:
            if not isinstance(item, tuple | list | np.ndarray) or len(item) not in (2, 3):
                raise TypeError
            tail, head, length = item if len(item) == 3 else (*item, ABSENT)
            if tail is None or head is None:
                raise TypeError
            vertices[tail] = vertices[head] = None
        except TypeError:
            raise GraphError(
                f"Item {k} of the list of edges is {item!r:.60}, not a (tail, head, length) "
                "triple. Give a matrix as a NumPy array."
            ) from None
        if isinstance(length, Mapping):
            length = length.get(weight, ABSENT)
        edges.append((tail, head, length))
        if k % 10_000 == 0:
            check_edges(k)
    if isinstance(items, list) and _may_be_a_matrix(items):
        raise GraphError(
            "These lists can be read as a matrix or as edges. Give a matrix as a NumPy array, "
            "and edges as (tail, head, length) tuples."
        )
    return Given(tuple(vertices), len(edges), lambda: edges, True, {})


def _may_be_a_matrix(rows: list[Any]) -> bool:
    if not rows or not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        return False
    return all(isinstance(entry, Real) for row in rows for entry in row) and (
        all(row[k] == 0 for k, row in enumerate(rows))
        or not all(isinstance(end, Integral) for row in rows for end in row[:2])
    )


def assemble(
    positions: Mapping[Hashable, Point | None], edges: Sequence[Triple], directed: bool
) -> "nx.Graph[Any]":
    """Make a NetworkX graph, which is a multigraph only if some edges are parallel."""
    G: nx.Graph[Any]
    for kind in (nx.DiGraph, nx.MultiDiGraph) if directed else (nx.Graph, nx.MultiGraph):
        G = kind()
        G.add_nodes_from((v, {"pos": pos} if pos else {}) for v, pos in positions.items())
        G.add_edges_from((u, v, {} if x is ABSENT else {"weight": x}) for u, v, x in edges)
        if G.number_of_edges() == len(edges):
            break
    return G
