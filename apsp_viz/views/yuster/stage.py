"""What all chapters share: G at the top left, matrices as heat maps, and decimals."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any, ClassVar, TypeVar

from ...algorithms.events import Event
from ...algorithms.yuster import events as told
from ...algorithms.yuster.solve import YusterRun
from ...graphs.lengths import INF, Length, Scaled, show
from ...scene.drawing import Drawing, Sketch, lay_out
from ...scene.frame import GAP, MARGIN, PANELS_HEIGHT, WIDTH
from ...scene.geometry import Arc
from ...scene.marks import Key, Panel, Scene, Slot
from ...scene.panels import panel
from ...scene.table import Cell, Table, fitted
from ...scene.text import sub
from ..view import View
from ..words import brief
from .state import State
from .truth import Truth

E = TypeVar("E", bound=Event)

G_INT, W_INT, D_INT = sub("G", "int"), sub("w", "int"), sub("δ", "int")

_LEFT, _TOP = 430, 330
_X, _HALF = MARGIN + _LEFT + GAP, (PANELS_HEIGHT - GAP) / 2
GRAPH = Slot(MARGIN, 0, _LEFT, _TOP)
UNDER_GRAPH = Slot(MARGIN, _TOP + GAP, _LEFT, PANELS_HEIGHT - _TOP - GAP)
RIGHT = Slot(_X, 0, WIDTH - MARGIN - _X, PANELS_HEIGHT)
UPPER, LOWER = RIGHT._replace(h=_HALF), RIGHT._replace(y=_HALF + GAP, h=_HALF)
QUARTERS = [
    half._replace(x=x, w=(RIGHT.w - GAP) / 2)
    for half in (UPPER, LOWER)
    for x in (_X, _X + (RIGHT.w + GAP) / 2)
]


def decimal(length: Length, room: int = 9) -> str:
    """Write a multiple of ε/2n. Such a number is often a fraction that nobody typed."""
    if isinstance(length, Fraction):
        digits = Context(prec=40).divide(Decimal(length.numerator), Decimal(length.denominator))
        length = Fraction(digits)
    return show(length, room)


def equals(text: str) -> str:
    """Write "= 0.25" or "≈ 0.33"."""
    return f"≈ {text[1:]}" if text.startswith("≈") else f"= {text}"


def heat(size: Length, most: Length) -> str:
    """Give the role for a finite ``size`` within ± ``most``."""
    return f"heat{min(4, 5 * max(size, -size) // most) if most else 0}"


def shaded(value: Scaled, most: int) -> Cell:
    """Show an entry of a matrix, bluer the further it is from 0."""
    return Cell("∞") if isinstance(value, float) else Cell(brief(value), heat(value, most))


def along(path: Sequence[int], role: str) -> dict[Arc, str]:
    """Give the edges of a path one role."""
    return dict.fromkeys(pairwise(path), role)


class Stage:
    """A run, read ahead."""

    def __init__(self, view: View[Any], run: YusterRun) -> None:
        self.view, self.run, self.graph, self.words = view, run, view.graph, view.words
        self._events: dict[type[Event], list[Any]] = {}
        for event in view.events:
            self._events.setdefault(type(event), []).append(event)
        self.rounded = {self.arc(event): event.rounded for event in self.all(told.EdgeRounded)}
        self.G_int = [{v: self.rounded[u, v] for v in vs} for u, vs in enumerate(self.graph.out)]
        self.given_texts = {(u, v): self.words.brief(w) for u, v, w in self.graph.arcs()}
        self.int_texts = {arc: brief(w) for arc, w in self.rounded.items()}
        self.truth = Truth(run, self.G_int)
        self.epsilon = run.parts.chosen.epsilon
        self.pair: Arc = (0, 0)  # The cell that is followed, and that windows rest on,
        self.chosen = False  # and whether the reader chose it.
        self._drawings: dict[tuple[float, float], Drawing] = {}

    def all(self, kind: type[E]) -> list[E]:
        return self._events.get(kind, [])

    def arc(self, event: Any) -> Arc:
        return event.tail, event.head

    def cell_name(self, matrix: str, u: int, v: int) -> str:
        return f"{matrix}({self.words.name[u]}, {self.words.name[v]})"

    def nearest(self, events: Iterable[E], count: int = 1) -> list[E]:
        """Choose the events whose cells are nearest the followed one, so windows move least."""

        def gap(event: E) -> int:
            (u, v), (a, b) = self.arc(event), self.pair
            return abs(u - a) + abs(v - b)

        return sorted(events, key=gap)[:count]

    def units(self, edge: told.EdgeRounded) -> Fraction:
        """Measure an edge in units of ε/2n, before it is rounded."""
        return Fraction(edge.length) / (self.run.working.unit * self.graph.scale)

    def estimate(self, u: int, v: int) -> Length:
        """Give the run's answer for a pair, in the user's units."""
        units = self.run.working.distances[u][v]
        return INF if units == INF else units * self.run.working.unit

    def drawing(self, slot: Slot) -> Drawing:
        if (slot.w, slot.h) not in self._drawings:
            arcs = {arc: {text, self.int_texts[arc]} for arc, text in self.given_texts.items()}
            margin = 20 if self.graph.n <= 20 else 10  # Room for labels, or else for vertices.
            twins = {(u, v) for u, v, w in self.graph.arcs() if self.graph.out[v].get(u) == w}
            sketch = Sketch.of(self.graph, arcs, slot, margin=margin, twins=twins)
            self._drawings[slot.w, slot.h] = lay_out(sketch)
        return self._drawings[slot.w, slot.h]


class Chapter(ABC):
    """One layout, and the story of the ``events`` that are shown in it."""

    events: ClassVar[tuple[type[Event], ...]]
    usual: ClassVar[Mapping[str, Slot]]

    def __init__(self, stage: Stage) -> None:
        self.stage, self.run, self.words = stage, stage.run, stage.words
        self.slot = stage.view.slots(self.usual)
        self._tables: dict[str, Table] = {}

    @abstractmethod
    def landmarks(self) -> Iterable[Event]:
        """Give the events that are steps at the coarsest level of detail."""

    @abstractmethod
    def steps(self) -> Iterable[Event]:
        """Give the further events that are steps at the usual level."""

    @abstractmethod
    def scene(self, state: State, event: Event | None) -> Scene:
        """Lay out the state after one of this chapter's events."""

    def texts(self, id: str) -> Collection[str]:
        """Give every text that a matrix must make room for."""
        return ()

    def compose(self, title: str, narration: str, panels: list[Panel], *keys: Key) -> Scene:
        return Scene(f"Yuster · {title}", narration, panels, keys)

    def G(
        self,
        vertices: Mapping[int, str],
        edges: Mapping[Arc, str],
        texts: Mapping[Arc, str] | None = None,
        title: str = f"{G_INT}: lengths in units of ε/2n",
    ) -> Panel:
        drawing = self.stage.drawing(self.slot["G"])
        texts = self.stage.int_texts if texts is None else texts
        marks = drawing.marks(vertices, edges, texts)
        return panel("G", title, self.slot["G"], marks, drawing.caption)

    def matrix(
        self, id: str, title: str, cell: Callable[[int, int], Cell], focus: Arc, caption: str = ""
    ) -> Panel:
        """Show an n × n matrix. Those with equal slots and texts show the same window."""
        slot, names = self.slot[id], self.words.short
        if id not in self._tables:
            self._tables[id] = fitted(slot, names, names, self.texts(id))
        table = self._tables[id]
        return panel(id, title, slot, table.marks(cell, focus), table.caption or caption)
