"""Propagation's events, in the paper's terms. Lengths are the reweighted ones, if any."""

from dataclasses import dataclass

from ..events import Event
from ..fields import ScaledLength, VertexIndex


@dataclass(frozen=True, slots=True)
class OrderFound(Event):
    """Section 5: the vertices were put in topological order."""

    kind = "order_found"
    order: tuple[VertexIndex, ...]


@dataclass(frozen=True, slots=True)
class ListsStarted(Event):
    """Each S_v holds (v, 0), and G′ has the edges (i, v) alone."""

    kind = "lists_started"


@dataclass(frozen=True, slots=True)
class PhaseStarted(Event):
    """Each vertex now looks for its ``phase``-th nearest source."""

    kind = "phase_started"
    phase: int


@dataclass(frozen=True, slots=True)
class EdgeAdmitted(Event):
    """Section 4: the edge became its head's trial edge, with a pointer to the start of S_tail."""

    kind = "edge_admitted"
    tail: VertexIndex
    head: VertexIndex


@dataclass(frozen=True, slots=True)
class EdgeDropped(Event):
    """Section 4: the head already knows the tail, so the trial edge loses its pointer."""

    kind = "edge_dropped"
    tail: VertexIndex
    head: VertexIndex


@dataclass(frozen=True, slots=True)
class PointerMoved(Event):
    """The head's pointer into S_tail moved on to ``position``; (tail, 0) is at position 0."""

    kind = "pointer_moved"
    tail: VertexIndex
    head: VertexIndex
    position: int


@dataclass(frozen=True, slots=True)
class PairOffered(Event):
    """A pointer's viable pair, extended by its edge, was compared with best[head]."""

    kind = "pair_offered"
    tail: VertexIndex
    head: VertexIndex
    source: VertexIndex
    length: ScaledLength
    better: bool


@dataclass(frozen=True, slots=True)
class VertexReloaded(Event):
    """ℓ(i, vertex) became ``length``, that of the best pair, which came from S_via.

    If every pointer is on a sentinel, ``length`` is ∞ and ``source`` and ``via`` are None.
    """

    kind = "vertex_reloaded"
    vertex: VertexIndex
    source: VertexIndex
    length: ScaledLength
    via: VertexIndex


@dataclass(frozen=True, slots=True)
class SsspSolved(Event):
    """ψ ran on G′. For each vertex, in the run's order: its distance from i, and its parent.

    The parent is None for a vertex that is reached straight from i, or not at all.
    """

    kind = "sssp_solved"
    distances: tuple[ScaledLength, ...]
    parents: tuple[VertexIndex, ...]


@dataclass(frozen=True, slots=True)
class PairAppended(Event):
    """(source, length) joined S_vertex. Its path ends with the edge via → vertex.

    ``first`` is Π[vertex].c, the vertex after i on the path in G′.
    """

    kind = "pair_appended"
    vertex: VertexIndex
    source: VertexIndex
    length: ScaledLength
    via: VertexIndex
    first: VertexIndex


@dataclass(frozen=True, slots=True)
class EdgeAdded(Event):
    """The edge proved to be a shortest path, and joined G′."""

    kind = "edge_added"
    tail: VertexIndex
    head: VertexIndex


@dataclass(frozen=True, slots=True)
class PhaseEnded(Event):
    """The phase is over, and ``appended`` lists grew in it."""

    kind = "phase_ended"
    phase: int
    appended: int


@dataclass(frozen=True, slots=True)
class ListsFinished(Event):
    """No list can grow any more, so each missing pair has no path."""

    kind = "lists_finished"
