"""Johnson's reweighting of G_int, by Goldberg's scaling algorithm."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import ClassVar

from ...algorithms.events import Event
from ...algorithms.yuster import events as told
from ...algorithms.yuster.goldberg import reduced
from ...scene.drawing import MAX_LABELLED, Drawing, Sketch, lay_out, redrawn
from ...scene.frame import GAP
from ...scene.geometry import Arc
from ...scene.marks import Key, Panel, Scene
from ...scene.panels import Line, panel, pseudocode
from ...scene.table import Cell, Table
from ..words import brief, counted, listed, said, signed
from .stage import G_INT, GRAPH, RIGHT, UNDER_GRAPH, W_INT, Chapter
from .state import State

_TOP = 420
_MOST_ROUNDS, _MOST_EDGES = 30, 12
_CODE = (
    Line("goldberg_started", 0, "p(v) ← 0 for every v"),
    Line("bit_added", 0, "for step ← …, 4, 2, 1:  p ← 2p"),
    Line("", 1, "while some reduced length is −1:"),
    Line("layer", 2, "lower p from the fullest layer on,"),
    Line("chain", 2, "or along the longest chain"),
    Line("potentials_found", 0, "h ← distances from a new vertex", "Dijkstra"),
    Line("edge_lifted", 0, f"length(u, v) ← {W_INT} + h(u) − h(v)"),
)


class Prices(Chapter):
    events = (
        told.GoldbergStarted,
        told.BitAdded,
        told.PricesLowered,
        told.PotentialsFound,
        told.EdgeLifted,
        told.LiftingEnded,
    )
    usual: ClassVar = {
        "G": GRAPH,
        "reweighted": RIGHT._replace(h=_TOP),
        "potentials": RIGHT._replace(y=_TOP + GAP, h=RIGHT.h - _TOP - GAP),
        "code": UNDER_GRAPH,
    }

    def landmarks(self) -> Iterable[Event]:
        return [*self.stage.all(told.GoldbergStarted), *self.stage.all(told.LiftingEnded)]

    def steps(self) -> Iterable[Event]:
        rounds = (
            it
            for it in self.stage.view.events
            if isinstance(it, told.BitAdded | told.PricesLowered)
        )
        changed = (it for it in self.stage.all(told.EdgeLifted) if it.lifted != it.rounded)
        found = self.stage.all(told.PotentialsFound)
        return [*islice(rounds, _MOST_ROUNDS), *found, *islice(changed, _MOST_EDGES)]

    def _reduced(self, step: int, prices: Sequence[int]) -> dict[Arc, int]:
        out = reduced(self.stage.G_int, step, prices)
        return {(u, v): length for u, heads in enumerate(out) for v, length in heads.items()}

    @cached_property
    def _drawing(self) -> Drawing:
        """Draw the vertices as G has them, with room for every length that an edge will have."""
        stage, step = self.stage, 1
        arcs = {arc: {text} for arc, text in stage.int_texts.items()}
        for event in self.stage.view.events if len(arcs) <= 2 * MAX_LABELLED else ():
            if isinstance(event, told.BitAdded | told.PricesLowered):
                step = event.step if isinstance(event, told.BitAdded) else step
                for arc, length in self._reduced(step, event.prices).items():
                    arcs[arc].add(brief(length))
            elif isinstance(event, told.EdgeLifted):
                arcs[stage.arc(event)].add(brief(event.lifted))
        sketch = Sketch.of(stage.graph, arcs, self.slot["reweighted"], margin=30)
        drawing = redrawn(stage.drawing(self.slot["G"]), sketch)
        if drawing.router.blocked:  # Stretched to this panel, an edge runs through a vertex.
            other = lay_out(replace(sketch, margin=14))
            return min(drawing, other, key=lambda it: it.router.blocked)
        return drawing

    @cached_property
    def _table(self) -> Table:
        stage = self.stage
        rounds: list[told.BitAdded | told.PricesLowered] = [*stage.all(told.BitAdded)]
        values = {p for it in rounds + stage.all(told.PricesLowered) for p in it.prices}
        values |= {h for it in stage.all(told.PotentialsFound) for h in it.potentials}
        rows = ["p(v)", "h(v)"]
        return Table(self.slot["potentials"], rows, self.words.short, map(brief, values), 18)

    def scene(self, state: State, event: Event | None) -> Scene:
        assert event
        stage = self.stage
        lit = {stage.arc(event): "active"} if isinstance(event, told.EdgeLifted) else {}
        vertices: dict[int, str] = {}
        if isinstance(event, told.BitAdded | told.PricesLowered):
            lengths = self._reduced(state.step, state.prices)
            title = f"Reduced lengths: ⌈{W_INT}/{brief(state.step)}⌉ + p(u) − p(v)"
            vertices = dict.fromkeys(event.improvable, "candidate")
            edges = _negative(lengths)
            if isinstance(event, told.PricesLowered):
                vertices |= dict.fromkeys(event.mended, "active")
                before = _negative(self._reduced(state.step, state.old_prices))
                edges |= {arc: "active" for arc in before if lengths[arc] >= 0}
            texts = {arc: brief(length) for arc, length in lengths.items()}
        else:
            title = f"Reweighted: {W_INT} + h(u) − h(v)" if state.h else "Reduced lengths"
            texts = stage.int_texts | {arc: brief(length) for arc, length in state.cells.items()}
            edges = _negative({a: w for a, w in stage.rounded.items() if a not in state.cells})
            edges |= dict.fromkeys(state.cells, "settled")
        drawing = self._drawing
        marks = drawing.marks(vertices, edges | lit, texts)
        line = event.rule if isinstance(event, told.PricesLowered) else event.kind
        panels = [
            self.G({}, _negative(stage.rounded) | lit),
            panel("reweighted", title, self.slot["reweighted"], marks, drawing.caption),
            self._prices(state, event),
            pseudocode("Goldberg's scaling", self.slot["code"], _CODE, [line]),
        ]
        return self.compose(
            "reweighting",
            self._narrate(state, event),
            panels,
            Key("box", "active", "this step"),
            Key("edge", "candidate", "negative length"),
            Key("vertex", "candidate", "improvable: a −1 edge enters it"),
            Key("edge", "settled", "reweighted edge"),
        )

    def _prices(self, state: State, event: Event) -> Panel:
        ends = self.stage.arc(event) if isinstance(event, told.EdgeLifted) else ()
        changed = []
        if isinstance(event, told.BitAdded | told.PricesLowered):
            changed = [v for v, p in enumerate(state.prices) if p != state.old_prices[v]]

        def cell(row: int, v: int) -> Cell:
            if row == 0:
                return Cell(brief(state.prices[v]), "active" if v in changed else "plain")
            role = "active" if isinstance(event, told.PotentialsFound) else "settled"
            return Cell(brief(state.h[v]), "related" if v in ends else role) if state.h else Cell()

        marks = self._table.marks(cell, (0, [*changed, *ends, 0][0]))
        title, slot = "Prices p and potentials h", self.slot["potentials"]
        return panel("potentials", title, slot, marks, self._table.caption)

    def _names(self, vertices: Sequence[int]) -> str:
        return listed([self.words.name[v] for v in vertices])

    def _narrate(self, state: State, event: Event) -> str:
        match event:
            case told.GoldbergStarted(0):
                return f"{G_INT} has no negative edge, so Dijkstra can run on it as it is."
            case told.GoldbergStarted(bits):
                return (
                    "Longer paths need Dijkstra, which cannot take negative edges. Goldberg's "
                    "algorithm finds prices that cancel them, revealing the lengths bit by bit: "
                    f"{said(min(self.stage.rounded.values()))} has {counted(bits, 'bit')}."
                )
            case told.BitAdded(step, _, improvable):
                first = event is self.stage.all(told.BitAdded)[0]
                opening = f"In steps of {said(step)}" + ("" if first else ", with prices doubled")
                if not improvable:
                    return f"{opening}, no reduced length is negative, so this bit is done."
                return (
                    f"{opening}, no reduced length is below −1. An edge of −1 enters "
                    f"{self._names(improvable)}."
                )
            case told.PricesLowered(rule, mended, _, improvable):
                rest = f"That leaves {self._names(improvable)}" if improvable else "No −1 is left"
                if rule == "layer":
                    return (
                        f"The fullest layer holds {self._names(mended)}. Prices fall by 1 there "
                        "and wherever at least as many −1 edges lead, along edges of 0 or less, "
                        f"which mends the layer and makes no new −1. {rest}."
                    )
                return (
                    f"The −1 edges into {self._names(mended)} lie on one chain. Prices fall by 1, "
                    f"2, … along it, and elsewhere just enough to make no new −1. {rest}."
                )
            case told.PotentialsFound():
                return (
                    "With these prices Dijkstra can run, and one run gives Johnson's potentials: "
                    "h(v) is the length of the shortest path that ends at v, from anywhere."
                )
            case told.EdgeLifted(tail, head, rounded, tail_h, head_h, lifted):
                return (
                    f"The edge {self.words.edge(tail, head)} gets the length {W_INT} + "
                    f"h({self.words.name[tail]}) − h({self.words.name[head]}) = {said(rounded)} + "
                    f"{signed(tail_h)} − {signed(head_h)} = {said(lifted)}."
                )
        return (
            "Every length is now 0 or more. A path from u to v changed by h(u) − h(v) whichever "
            "way it goes, so the shortest ones stay shortest, and this step adds no error."
        )


def _negative(lengths: dict[Arc, int]) -> dict[Arc, str]:
    return {arc: "candidate" for arc, length in lengths.items() if length < 0}
