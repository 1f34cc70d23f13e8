"""Johnson's reweighting, as an opening chapter for any view."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..algorithms.events import Event
from ..algorithms.reweighting import (
    EdgeReweighted,
    PotentialLowered,
    ReweightingEnded,
    ReweightingStarted,
)
from ..graphs.lengths import Scaled
from ..scene.drawing import Drawing, Sketch, lay_out
from ..scene.frame import GAP, PANELS_HEIGHT, row
from ..scene.geometry import Arc
from ..scene.marks import Key, Panel, Scene, Slot
from ..scene.panels import Line, panel, pseudocode
from ..scene.table import Cell, Table
from .view import Detail, View
from .words import counted

EVENTS = (ReweightingStarted, PotentialLowered, EdgeReweighted, ReweightingEnded)

_TOP = 380
_SLOTS = {
    **row(0, _TOP, G=1, reweighted=1),
    **row(_TOP + GAP, PANELS_HEIGHT - _TOP - GAP, code=2, potentials=3),
}
_LEGEND = (
    Key("edge", "active", "this step"),
    Key("box", "related", "what it uses"),
    Key("edge", "candidate", "negative length"),
    Key("box", "settled", "potential h(v)"),
    Key("edge", "settled", "reweighted edge"),
)


@dataclass
class Potentials:
    """The reweighting so far."""

    h: list[Scaled]
    lengths: dict[Arc, Scaled]  # The new lengths.
    previous: Scaled = 0  # The potential that was lowered last, as it was before.

    def copy(self) -> "Potentials":
        return replace(self, h=self.h.copy(), lengths=self.lengths.copy())

    def restore(self, u: int, v: int, distance: Scaled) -> Scaled:
        """Turn a reweighted distance from u to v into the true one."""
        if not self.lengths or isinstance(distance, float):
            return distance
        return distance - self.h[u] + self.h[v]


class ReweightingChapter:
    """A view hands this the ``EVENTS``, and keeps a ``Potentials`` in its own state."""

    def __init__(self, view: View[Any]) -> None:
        self.graph = graph = view.graph
        self.words, self.slot = view.words, view.slots(_SLOTS)
        self.before = {(u, v): length for u, v, length in graph.arcs()}
        self._shows_G = "G" in view.framing.panels or not view.framing.panels
        self.final = self.start()
        self.topological = False
        self._potentials = {"0"}
        for event in view.events if graph.has_negative_arc else ():
            self.apply(self.final, event)
            if isinstance(event, ReweightingStarted):
                self.topological = event.topological
            elif isinstance(event, PotentialLowered):
                self._potentials.add(view.words.brief(event.potential))
            elif isinstance(event, ReweightingEnded):
                break
        self.after = self.before | self.final.lengths

    def start(self) -> Potentials:
        return Potentials([0] * self.graph.n, {})

    def apply(self, state: Potentials, event: Event) -> None:
        if isinstance(event, PotentialLowered):
            v = event.head
            state.previous, state.h[v] = state.h[v], event.potential
        elif isinstance(event, EdgeReweighted):
            state.lengths[event.tail, event.head] = event.length

    def detail(self, event: Event) -> Detail:
        if isinstance(event, EdgeReweighted):
            arc = event.tail, event.head
            return Detail.EVERYTHING if event.length == self.before[arc] else Detail.STEPS
        return Detail.STEPS if isinstance(event, PotentialLowered) else Detail.PHASES

    def scene(self, title: str, state: Potentials, event: Event) -> Scene:
        arc = None
        if isinstance(event, PotentialLowered | EdgeReweighted):
            arc = event.tail, event.head
        lowered = arc[1] if arc and isinstance(event, PotentialLowered) else None
        panels = [
            *self._graphs(state, arc, lowered),
            pseudocode("Johnson's reweighting", self.slot["code"], self._code(), [event.kind]),
            self._table(state, self.slot["potentials"], arc, lowered),
        ]
        narration = self._narrate(state, event)
        return Scene(f"{title} · reweighting", narration, panels, _LEGEND)

    @cached_property
    def _drawing(self) -> Drawing:
        brief = self.words.brief
        slot = self.slot["G"] if self._shows_G else self.slot["reweighted"]
        arcs = {arc: (brief(old), brief(self.after[arc])) for arc, old in self.before.items()}
        notes = [f"h = {text}" for text in self._potentials]
        return lay_out(Sketch.of(self.graph, arcs, slot, notes, margin=36))

    def _graphs(self, state: Potentials, arc: Arc | None, lowered: int | None) -> list[Panel]:
        brief = self.words.brief
        drawing = self._drawing
        lit = {arc: "active"} if arc else {}
        negative = {arc: "candidate" for arc, length in self.before.items() if length < 0}
        before = drawing.marks(
            {} if lowered is None else {lowered: "active"},
            negative | lit,
            {arc: brief(length) for arc, length in self.before.items()},
            notes={v: f"h = {brief(h)}" for v, h in enumerate(state.h)},
        )
        after = drawing.marks(
            {},
            dict.fromkeys(state.lengths, "settled") | (lit if lowered is None else {}),
            {arc: brief(length) for arc, length in state.lengths.items()},
            others="distant",
        )
        caption = drawing.caption if state.lengths else "its lengths come once h is known"
        return [
            panel("G", "G, as given", self.slot["G"], before, drawing.caption),
            panel("reweighted", "G, reweighted", self.slot["reweighted"], after, caption),
        ]

    def _code(self) -> list[Line]:
        loop = "once, in topological order" if self.topological else "until nothing changes"
        return [
            Line(ReweightingStarted.kind, 0, "h(v) ← 0 for every v"),
            Line("", 0, f"for each edge (u, v), {loop}:"),
            Line(PotentialLowered.kind, 1, "h(v) ← min(h(v), h(u) + ℓ(u, v))"),
            Line("", 0, "for each edge (u, v):"),
            Line(EdgeReweighted.kind, 1, "ℓ(u, v) ← ℓ(u, v) + h(u) − h(v)"),
            Line(ReweightingEnded.kind, 0, "solve, then add h(v) − h(u) to each d(u, v)"),
        ]

    def _table(self, state: Potentials, slot: Slot, arc: Arc | None, lowered: int | None) -> Panel:
        def cell(_: int, v: int) -> Cell:
            role = "active" if v == lowered else "related" if arc and v in arc else "settled"
            return Cell(self.words.brief(state.h[v]), role)

        table = Table(slot, ["h"], self.words.short, self._potentials, size=19)
        marks = table.marks(cell, (0, arc[1] if arc else 0))
        caption = table.caption or "h(v): the shortest path that ends at v, from anywhere"
        return panel("potentials", "Potentials", slot, marks, caption)

    def _narrate(self, state: Potentials, event: Event) -> str:
        said, signed = self.words.said, self.words.signed
        words, name, h = self.words, self.words.name, state.h
        match event:
            case PotentialLowered(u, v, potential):
                return (
                    f"The edge {words.edge(u, v)} lowers h({name[v]}) from "
                    f"{said(state.previous)} to h({name[u]}) + ℓ = "
                    f"{said(h[u])} + {signed(self.before[u, v])} = {said(potential)}."
                )
            case EdgeReweighted(u, v, length):
                return (
                    f"The edge {words.edge(u, v)} gets the length "
                    f"ℓ + h({name[u]}) − h({name[v]}) = {said(self.before[u, v])} + "
                    f"{signed(h[u])} − {signed(h[v])} = {said(length)}."
                )
            case ReweightingStarted():
                negative = counted(sum(x < 0 for x in self.before.values()), "negative edge")
                return (
                    f"G has {negative}, which the method cannot take, so each vertex first gets a "
                    "potential h: the length of the shortest path that ends there, 0 to begin with."
                )
        return (
            "No length is negative now, and shortest paths are the same as before, because all "
            "paths from u to v changed by the same amount, h(u) − h(v)."
        )
