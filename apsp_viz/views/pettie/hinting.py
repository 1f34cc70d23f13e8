"""Chapter 2: the hints for a node."""

from collections.abc import Callable
from fractions import Fraction

from ...algorithms.events import Event
from ...algorithms.pettie import events as told
from ...graphs.lengths import INF
from ...scene.geometry import Arc
from ...scene.marks import Key, Panel, Scene
from ...scene.panels import panel, pseudocode
from ...scene.table import Cell, fitted
from ..words import brief, counted
from .chapter import TITLE, Chapter, two_rows
from .pseudocode import HINTS
from .state import Hinting

_LINE = {
    **dict.fromkeys(["edge_shifted", "shifting_ended"], "shift"),
    **dict.fromkeys(["edge_rounded", "rounding_ended"], "round"),
}
_LEGEND = (
    Key("box", "active", "this step"),
    Key("box", "settled", "d(u, x), beside u"),
    Key("edge", "plain", "shifted length δ"),
    Key("edge", "settled", "rounded length δ̂"),
    Key("edge", "rejected", "no use for reaching x"),
)


class Hints(Chapter):
    SLOTS = two_rows(364, {"G": 1, "shifted": 1}, {"code": 440, "dial": 405, "hints": 405})

    def scene(self, state: Hinting, event: Event) -> Scene:
        story, node = self.story, self.story[state.x]
        arc = pair = None
        if isinstance(event, told.EdgeShifted | told.EdgeRounded):
            arc = event.tail, event.head
        elif isinstance(event, told.HintFound):
            pair = event.vertex, story.number[event.child]
        lit = [_LINE.get(event.kind, event.kind)]
        most = 2 * story.n * node.diam // node.norm  # Lemma 19(4).
        panels = [
            self._G(state, arc),
            self._shifted(state, event, arc, pair),
            pseudocode(f"COMPUTE-Δ̂, with x = {node.name}", self.slot["code"], HINTS, lit),
            self._table("dial", "δ̂-distances k", state, pair, most, lambda it: it.units),
            self._table("hints", "Hints Δ̂", state, pair, most, lambda it: it.hint),
        ]
        title = f"{TITLE} · hints for {node.name}"
        return Scene(title, self._narrate(state, event), panels, _LEGEND)

    def _G(self, state: Hinting, arc: Arc | None) -> Panel:
        G = self.stage.map("hints", self.slot["G"])
        notes = {u: self.words.brief(d) for u, d in enumerate(state.distances)}
        # With no room for the distances, the vertices of x at least stand out.
        inside = {} if G.drawing.labelled else dict.fromkeys(self.story[state.x].members, "settled")
        lit = {arc: "active"} if arc else {}
        drawn = G.drawing.marks(inside, lit, self.stage.texts, notes=notes)
        marks = G.marks(drawn, [(state.x, 0, "heat0")])
        shown = "the distances to " if G.drawing.labelled else ""
        title = f"{self.stage.title}, with {shown}{self.story[state.x].name}"
        return panel("G", title, self.slot["G"], marks, G.drawing.caption)

    def _shifted(
        self, state: Hinting, event: Event, arc: Arc | None, pair: tuple[int, int] | None
    ) -> Panel:
        story, G = self.story, self.stage.map("hints", self.slot["shifted"])
        edges = {it: "rejected" for it in self.stage.texts if state.distances[it[1]] == INF}
        edges |= dict.fromkeys(state.shifted, "plain")
        edges |= {it: "rejected" if k == INF else "settled" for it, k in state.rounded.items()}
        texts = {it: self.words.brief(length) for it, length in state.shifted.items()}
        texts |= {it: brief(units) for it, units in state.rounded.items()}
        vertices = {}
        if pair:
            vertices = dict.fromkeys(story[pair[1]].members, "related") | {pair[0]: "active"}
        drawn = G.drawing.marks(
            vertices, edges | ({arc: "active"} if arc else {}), texts, "distant"
        )
        inner = [(y, 1, "heat1") for y in story[state.x].children if story[y].children]
        marks = G.marks(drawn, [(state.x, 0, "heat0"), *inner])
        rounding = state.rounded or isinstance(event, told.RoundingEnded)
        title = "Rounded lengths δ̂" if rounding else "Shifted lengths δ"
        return panel("shifted", title, self.slot["shifted"], marks, G.drawing.caption)

    def _table(
        self,
        id: str,
        title: str,
        state: Hinting,
        pair: tuple[int, int] | None,
        most: float,
        value: Callable[[told.HintFound], int],
    ) -> Panel:
        children = self.story[state.x].children

        def cell(row: int, u: int) -> Cell:
            if found := state.found.get((u, children[row])):
                return Cell(str(value(found)), "active" if (u, children[row]) == pair else "plain")
            return Cell("–" if state.distances[u] == INF else "")

        names = [self.story[y].short for y in children]
        table = fitted(self.slot[id], names, self.words.short, [str(most)])
        focus = (children.index(pair[1]), pair[0]) if pair else (0, self.story.watched)
        caption = table.caption or "from u (column) to y (row)"
        return panel(id, title, self.slot[id], table.marks(cell, focus), caption)

    def _narrate(self, state: Hinting, event: Event) -> str:
        said = self.words.said
        story, words, d = self.story, self.words, state.distances
        node, n = story[state.x], story.n
        x, norm = node.name, said(node.norm)
        match event:
            case told.HintsStarted():
                return (
                    f"How much farther is each child of {x} than {x} itself? To estimate that for "
                    f"all sources at once, one backward run of Dijkstra's algorithm first gives "
                    f"every vertex u its distance d(u, {x}), which is 0 inside {x}."
                )
            case told.EdgeShifted(_, u, v, length):
                return (
                    f"The edge {words.edge(u, v)} gets δ = {said(self.stage.lengths[u, v])} "
                    f"+ {said(d[v])} − {said(d[u])} = {said(length)}: what taking it adds to the "
                    f"shortest way to {x}."
                )
            case told.ShiftingEnded():
                return (
                    f"Each edge now has the length δ = ℓ + d(head, {x}) − d(tail, {x}). The "
                    f"shortest ways to {x} cost nothing, so the δ-distance from u to a child y "
                    f"is d(u, y) − d(u, {x}), at most DIAM = {said(node.diam)}."
                )
            case told.EdgeRounded(_, u, v, units):
                edge, delta = words.edge(u, v), said(state.shifted[u, v])
                if units == INF:
                    return (
                        f"The edge {edge} has δ = {delta}, more than DIAM = {said(node.diam)}, "
                        f"so no shortest path to a child of {x} uses it: δ̂ = ∞."
                    )
                return f"The edge {edge} gets δ̂ = ⌊{delta} · {2 * n} / {norm}⌋ = {units}."
            case told.RoundingEnded():
                return (
                    f"Every δ is rounded down to whole units of NORM / 2n = {norm}/{2 * n}, or "
                    f"becomes ∞ if it exceeds DIAM. A path has fewer than {n} edges, so it loses "
                    "less than half a NORM."
                )
            case told.HintFound(_, vertex, child, units, hint):
                start, y = words.name[vertex], story[story.number[child]].name
                return (
                    f"Small integers need no heap: Dial's scan of one bucket array finds "
                    f"{counted(units, 'unit')} from {start} to {y}. The hint Δ̂({start}, {y}) is "
                    f"⌈{units}/{n}⌉ = {hint}."
                )
        return self._summary(state)

    def _summary(self, state: Hinting) -> str:
        said = self.words.said
        story, node = self.story, self.story[state.x]
        s = story.watched if state.distances[story.watched] != INF else node.members[0]
        y = max(node.children, key=lambda y: state.found[s, y].hint)
        hint, source, child = state.found[s, y].hint, story[s].name, story[y].name
        return (
            f"A hint counts halves of NORM = {said(node.norm)}, and is off by less than one. So "
            f"Δ̂({source}, {child}) = {hint} says that from {source}, the child {child} is about "
            f"{said(Fraction(hint, 2) * node.norm)} farther than the nearest vertex of {node.name}."
        )
