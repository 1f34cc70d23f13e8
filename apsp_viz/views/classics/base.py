"""One layout for the classics: the graph, a strip, the pseudocode, the table and the counters."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from ...algorithms.events import Event
from ...algorithms.run import Run
from ...graphs.lengths import INF, Scaled
from ...scene.drawing import Sketch, lay_out
from ...scene.frame import GAP, MARGIN, PANELS_HEIGHT, WIDTH
from ...scene.geometry import Arc
from ...scene.layout import Framing
from ...scene.marks import Key, Scene, Slot
from ...scene.panels import Line, counters, panel, pseudocode
from ...scene.strip import Chip, strip
from ...scene.table import Cell
from .. import reweighting
from ..distances import DistanceTable
from ..view import Detail, View
from ..words import Words, counted

_LEFT, _CODE, _STRIP, _COUNTERS = 600, 226, 112, 168
_X, _Y = MARGIN + _LEFT + GAP, _CODE + GAP
_RIGHT = WIDTH - MARGIN - _X
_SLOTS = {
    "G": Slot(MARGIN, 0, _LEFT, PANELS_HEIGHT - _STRIP - GAP),
    "strip": Slot(MARGIN, PANELS_HEIGHT - _STRIP, _LEFT, _STRIP),
    "code": Slot(_X, 0, _RIGHT, _CODE),
    "table": Slot(_X, _Y, _RIGHT - _COUNTERS - GAP, PANELS_HEIGHT - _Y),
    "counters": Slot(WIDTH - MARGIN - _COUNTERS, _Y, _COUNTERS, PANELS_HEIGHT - _Y),
}


@dataclass
class State:
    """What any of the classics has told so far."""

    potentials: reweighting.Potentials
    D: list[list[Scaled | None]]  # The best values yet, in the lengths that the search works with.
    known: list[list[Scaled | None]]  # The final distances, in the lengths as given.
    current: int | None = None  # The source, or the pivot.
    via: dict[Arc, int] = field(default_factory=dict)  # A vertex on each pair's best path.
    queue: dict[Arc, None] = field(default_factory=dict)  # The pairs that wait, oldest first.
    edges: dict[Arc, None] = field(default_factory=dict)  # The edges to mark.
    place: int = 0  # Where in the queue the vertex that was settled last had waited.
    round: int = 0
    tried: int = 0
    improved: int = 0
    found: int = 0
    finished: bool = False

    def settle(self, u: int, v: int) -> None:
        """Make a pair's value final."""
        value = self.D[u][v]
        self.found += self.known[u][v] is None and u != v and value not in (None, INF)
        self.known[u][v] = INF if value is None else self.potentials.restore(u, v, value)
        self.queue.pop((u, v), None)

    def offer(self, u: int, v: int, offer: Scaled, previous: Scaled, via: int) -> bool:
        """Count a relaxation, and take its offer if that is better."""
        self.tried += 1
        if offer < previous:
            self.D[u][v], self.via[u, v] = offer, via
            self.improved += 1
        return offer < previous

    def finish(self) -> None:
        self.finished, self.current = True, None
        for u, row in enumerate(self.known):
            for v in (v for v, distance in enumerate(row) if distance is None):
                self.settle(u, v)


@dataclass
class Look:
    """What one step says and stresses."""

    narration: str
    part: str = ""  # What follows the algorithm's name in the title.
    line: str = ""  # The key of the pseudocode line to light.
    vertices: dict[int, str] = field(default_factory=dict)
    edges: dict[Arc, str] = field(default_factory=dict)
    cells: dict[Arc, str] = field(default_factory=dict)  # The first is kept in view.
    chips: Sequence[Chip] = ()


class ClassicView(View[State]):
    title: str
    strip_title: str
    code: Sequence[Line]
    keys: ClassVar[tuple[Key, ...]] = ()
    notes: ClassVar[bool] = False  # Whether the current source's D-values stand by the vertices.
    code_title = "Pseudocode"

    def __init__(self, run: Run, framing: Framing) -> None:
        super().__init__(run, framing)
        brief = self.words.brief
        self.slot, self.name = self.slots(_SLOTS), self.words.name
        self.reweighting = reweighting.ReweightingChapter(self)
        self.lengths = self.reweighting.after
        self.given = {arc: brief(length) for arc, length in self.reweighting.before.items()}
        self.texts = {arc: brief(length) for arc, length in self.lengths.items()}
        values = {"∞", "0", *self.texts.values(), *map(brief, self.values())}
        arcs = {arc: {text, self.given[arc]} for arc, text in self.texts.items()}
        notes, margin = (values, 34) if self.notes else ((), 18)
        self.drawing = lay_out(Sketch.of(self.graph, arcs, self.slot["G"], notes, margin))
        self.table = DistanceTable(self, self.slot["table"], others=values)

    def values(self) -> set[Scaled]:
        """Read ahead for every value that a pair will have."""
        offers = ((getattr(e, "offer", INF), getattr(e, "previous", INF)) for e in self.events)
        return {offer for offer, previous in offers if offer < previous}

    def start(self) -> State:
        V = range(self.graph.n)
        D, known = ([[None for _ in V] for _ in V] for _ in range(2))
        return State(self.reweighting.start(), D, known)  # type: ignore[arg-type]

    def copy(self, state: State) -> State:
        return replace(
            state,
            potentials=state.potentials.copy(),
            D=[row.copy() for row in state.D],
            known=[row.copy() for row in state.known],
            via=state.via.copy(),
            queue=state.queue.copy(),
            edges=state.edges.copy(),
        )

    @abstractmethod
    def look(self, state: State, event: Event | None) -> Look:
        """Say what the step after ``event`` is about."""

    def scene(self, state: State, event: Event | None, detail: Detail) -> Scene:
        if isinstance(event, reweighting.EVENTS):
            return self.reweighting.scene(self.title, state.potentials, event)
        look = self.look(state, event)
        reweighted = bool(state.potentials.lengths) and not state.finished
        marks = self.drawing.marks(
            look.vertices,
            look.edges,
            self.texts if reweighted else self.given,
            notes=self._notes(state),
            note_roles=self._note_roles(state),
        )
        heading = "G, reweighted" if reweighted else "G"
        if self.notes and self.drawing.labelled and state.current is not None:
            heading += f", with D-values from {self.name[state.current]}"
        panels = [
            panel("G", heading, self.slot["G"], marks, self.drawing.caption),
            strip(self.strip_title, self.slot["strip"], look.chips),
            pseudocode(self.code_title, self.slot["code"], self.lines(look), [look.line]),
            self.table.panel(
                state.known,
                [pair for pair, role in look.cells.items() if role == "active"][::-1],
                next(iter(look.cells), (state.current or 0, 0)),
                lambda u, v: self._tentative(state, u, v, look.cells.get((u, v))),
            ),
            counters(self.slot["counters"], self.counts(state)),
        ]
        part = look.part or ("result" if state.finished else "start")
        keys = (
            Key("box", "active", "this step"),
            Key("box", "related", "what it uses"),
            Key("box", "candidate", "best so far"),
            Key("box", "settled", "final"),
            *self.keys,
        )
        return Scene(f"{self.title} · {part}", look.narration, panels, keys)

    def lines(self, look: Look) -> Sequence[Line]:
        return self.code

    def counts(self, state: State) -> dict[str, object]:
        n = self.graph.n
        return {
            "pairs found": f"{state.found:,} of {n * (n - 1):,}",
            "relaxations": state.tried,
            "improvements": state.improved,
        }

    def _notes(self, state: State) -> dict[int, str]:
        row = state.D[state.current] if self.notes and state.current is not None else []
        return {v: self.words.brief(INF if value is None else value) for v, value in enumerate(row)}

    def _note_roles(self, state: State) -> dict[int, str]:
        u = state.current or 0
        return {
            v: "muted" if state.D[u][v] in (None, INF) else "candidate"
            for v in self._notes(state)
            if state.known[u][v] in (None, INF)
        }

    def _tentative(self, state: State, u: int, v: int, role: str | None) -> Cell:
        value = state.D[u][v]
        if value is None:
            return Cell()
        usual = "muted" if value == INF else "plain" if u == v else "candidate"
        return Cell(self.words.brief(state.potentials.restore(u, v, value)), role or usual)

    def opening(self, plan: str) -> Look:
        """Introduce the graph and the algorithm, at step 0."""
        size = counted(self.graph.n, "vertex", "vertices"), counted(self.graph.m, "edge")
        return Look(f"G has {size[0]} and {size[1]}. {plan}")

    def ending(self, state: State) -> Look:
        n = self.graph.n
        missing = n * (n - 1) - state.found
        rest = f" and {counted(missing, 'pair')} with no path" if missing else ""
        return Look(
            f"Done: {counted(state.found, 'distance')}{rest}, after "
            f"{counted(state.tried, 'relaxation')}, of which {state.improved:,} improved a value."
        )


def verdict(words: Words, first: Scaled, second: Scaled, previous: Scaled) -> str:
    """Write "3 + 4 = 7, which beats 9", or that it doesn't."""
    said, signed = words.said, words.signed
    total = first + second
    outcome = "which beats" if total < previous else "which does not beat"
    return f"{said(first)} + {signed(second)} = {said(total)}, {outcome} {said(previous)}"
