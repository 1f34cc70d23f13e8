"""The view of the Bellman-Ford algorithm, which may end at a negative cycle."""

from itertools import pairwise

from ...algorithms import search_events as told
from ...algorithms.events import Event
from ...algorithms.run import Unsolved
from ...scene.marks import Pick
from ...scene.panels import Line
from ...scene.strip import Chip
from ..view import Detail
from .base import Look, State
from .searches import SearchView


class BellmanFordView(SearchView):
    title = "Bellman-Ford"
    strip_title = "The edges, in the order of a round"
    code = (
        Line("", 0, "for each source s:"),
        Line("source_started", 1, "D(s) ← 0, and D(v) ← ∞ for every other v"),
        Line("", 1, "for round ← 1 to n:"),
        Line("", 2, "for each edge (u, v) with a finite D(u):"),
        Line("edge_relaxed", 3, "D(v) ← min(D(v), D(u) + ℓ(u, v))", "relaxation"),
        Line("round_ended", 2, "if nothing improved, stop"),
        Line("negative_cycle_found", 1, "if round n improved something: a negative cycle"),
        Line("source_finished", 1, "d(s, v) ← D(v) for every v"),
    )

    def detail(self, state: State, event: Event) -> Detail:
        if isinstance(event, told.EdgeRelaxed) and event.offer >= event.previous:
            return Detail.EVERYTHING
        # A run that ends at a negative cycle may finish no source, so its phases are rounds.
        phase = told.RoundEnded if isinstance(self.run, Unsolved) else told.SourceFinished
        return Detail.PHASES if isinstance(event, phase) else Detail.STEPS

    def look(self, state: State, event: Event | None) -> Look:
        said = self.words.said
        if event is None:
            return self.opening(
                "From each source, Bellman-Ford relaxes all edges, in rounds, until a round "
                "changes nothing."
            )
        if (s := state.current) is None:
            return self.ending(state)
        look = self.searching(state, event, s)
        if isinstance(event, told.EdgeRelaxed | told.RoundEnded):
            look.part += f" · round {state.round + isinstance(event, told.EdgeRelaxed)}"
        if isinstance(event, told.RoundEnded):
            look.narration = self._round_ended(event)
        elif isinstance(event, told.NegativeCycleFound):
            cycle = [*event.cycle, event.cycle[0]]
            total = sum(self.lengths[arc] for arc in pairwise(cycle))
            look.edges |= dict.fromkeys(pairwise(cycle), "active")
            look.vertices |= dict.fromkeys(cycle, "active")
            look.narration = (
                f"The last edges of the best paths close the cycle {self.words.walk(cycle)}, of "
                f"length {said(total)}: each lap is shorter still, so there is no shortest path."
            )
        short = self.words.short
        look.chips = [
            Chip(f"e{u}-{v}", f"{short[u]}→{short[v]}", look.edges.get((u, v), "plain"))
            for u, v in self.lengths
        ]
        return look

    def _round_ended(self, event: told.RoundEnded) -> str:
        if not event.improved:
            return f"Round {event.round} improved nothing, and so all the values are final."
        if event.round < self.graph.n:
            return (
                f"Round {event.round} improved something, which may help the edges before "
                "it, so another round follows."
            )
        return (
            f"Round {event.round} still improved something, but a path with no cycle has under "
            f"{self.graph.n} edges, so a negative cycle must be at work."
        )

    def pick(self, key: str) -> Pick:
        if isinstance(self.run, Unsolved):
            return Pick([], "This search reached no negative cycle, but a later one does.")
        return super().pick(key)
