"""The view of Dijkstra's algorithm, and of Johnson's, which reweights first."""

from collections.abc import Sequence

from ...algorithms import search_events as told
from ...algorithms.events import Event
from ...algorithms.run import Run
from ...scene.layout import Framing
from ...scene.panels import Line
from ...scene.strip import Chip
from .. import reweighting
from ..view import Detail
from .base import Look, State
from .searches import SearchView


class DijkstraView(SearchView):
    strip_title = "Priority queue, in order of arrival"
    code: Sequence[Line] = (
        Line("", 0, "for each source s:"),
        Line("source_started", 1, "D(s) ← 0, and D(v) ← ∞ for every other v"),
        Line("", 1, "while an unsettled vertex has a finite D-value:"),
        Line("vertex_settled", 2, "settle the one, u, whose D-value is least"),
        Line("", 2, "for each edge (u, v) to an unsettled v:"),
        Line("edge_relaxed", 3, "D(v) ← min(D(v), D(u) + ℓ(u, v))", "relaxation"),
        Line("source_finished", 1, "d(s, v) ← D(v) for every v"),
    )

    def __init__(self, run: Run, framing: Framing) -> None:
        super().__init__(run, framing)
        self.title = "Dijkstra"
        if run.algorithm == "johnson":
            self.title = "Johnson"
            last = Line("source_finished", 1, "d(s, v) ← D(v) − h(s) + h(v) for every v")
            first = Line("", 0, "reweight, so that no length is negative")
            self.code = (first, *self.code[:-1], last)

    def detail(self, state: State, event: Event) -> Detail:
        if isinstance(event, reweighting.EVENTS):
            return self.reweighting.detail(event)
        return Detail.PHASES if isinstance(event, told.SourceFinished) else Detail.STEPS

    def look(self, state: State, event: Event | None) -> Look:
        brief, said = self.words.brief, self.words.said
        if event is None:
            plan = (
                "From each source in turn, Dijkstra's algorithm settles the vertices nearest first."
            )
            if self.run.algorithm == "johnson":
                first = "No length is negative, so Johnson's reweighting has nothing to do"
                if self.graph.has_negative_arc:
                    first = "Johnson's algorithm first removes the negative lengths"
                plan = f"{first}, and Dijkstra's algorithm then runs from each source."
            return self.opening(plan)
        if (s := state.current) is None:
            return self.ending(state)
        look = self.searching(state, event, s)
        waiting = [v for _, v in state.queue]
        if isinstance(event, told.VertexSettled):
            v = event.vertex
            waiting.insert(state.place, v)  # The reader sees it win before it goes.
            look.vertices[v] = look.cells[s, v] = "active"
            look.narration = (
                f"{self.name[v]} has the least D-value in the queue, and no edge is negative, so "
                f"nothing can beat it: {self.name[v]} is settled at {said(event.distance)}."
            )
        look.chips = [
            Chip(
                f"q{v}",
                f"{self.words.short[v]}: {brief(state.D[s][v] or 0)}",
                look.cells.get((s, v), "candidate"),
            )
            for v in waiting
        ]
        return look
