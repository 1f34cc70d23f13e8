"""What the views of Dijkstra and Bellman-Ford share: one search from each source."""

from ...algorithms import search_events as told
from ...algorithms.events import Event
from ...algorithms.reweighting import ReweightingStarted
from ...graphs.lengths import INF
from ...scene.marks import Key
from ..words import counted
from .base import ClassicView, Look, State, verdict


class SearchView(ClassicView):
    notes = True
    keys = (Key("vertex", "source", "source"), Key("edge", "settled", "last edge of a best path"))

    def apply(self, state: State, event: Event) -> None:
        s = state.current or 0
        match event:
            case told.EdgeRelaxed():
                u, v = event.tail, event.head
                if state.offer(s, v, event.offer, event.previous, u):
                    state.queue[s, v] = None
            case told.VertexSettled():
                state.place = list(state.queue).index((s, event.vertex))
                state.settle(s, event.vertex)
            case told.RoundEnded():
                state.round = event.round
            case told.SourceStarted():
                s = state.current = event.source
                state.D[s] = [0 if v == s else INF for v in range(self.graph.n)]
                state.via, state.queue, state.round = {}, {(s, s): None}, 0
            case told.SourceFinished():
                for v in range(self.graph.n):
                    state.settle(s, v)
            case told.RunFinished():
                state.finish()
            case _:
                self.reweighting.apply(state.potentials, event)

    def chapter(self, state: State, event: Event) -> str | None:
        if isinstance(event, told.SourceStarted):
            return f"From {self.words.name[event.source]}"
        return {
            ReweightingStarted.kind: "Reweighting",
            told.NegativeCycleFound.kind: "Negative cycle",
            told.RunFinished.kind: "Result",
        }.get(event.kind)

    def searching(self, state: State, event: Event, s: int) -> Look:
        """Give the look of the events that both searches have, with the search tree so far."""
        said = self.words.said
        name = self.name
        look = Look("", f"from {name[s]}", event.kind)
        look.vertices = {v: "settled" for v, d in enumerate(state.known[s]) if d not in (None, INF)}
        look.vertices[s] = "source"
        look.edges = {(u, v): "settled" for (_, v), u in state.via.items()}
        if isinstance(event, told.SourceStarted):
            look.cells[s, s] = "active"
            look.narration = (
                f"A search starts from {name[s]}: D({name[s]}) = 0, and every other vertex is at ∞ "
                "until a path to it is seen."
            )
        elif isinstance(event, told.EdgeRelaxed):
            u, v = event.tail, event.head
            length = self.lengths[u, v]
            look.edges[u, v] = "active"
            look.vertices |= {u: "related", v: "active"}
            look.cells = {(s, v): "active" if event.offer < event.previous else "related"}
            look.narration = (
                f"The edge {name[u]}→{name[v]} offers {name[v]} the length "
                f"{verdict(self.words, event.offer - length, length, event.previous)}."
            )
            given = state.potentials.restore(s, v, event.offer)
            if event.offer < event.previous and given != event.offer:
                look.narration += f" The table undoes the reweighting, and shows {said(given)}."
        elif isinstance(event, told.SourceFinished):
            reached = [v for v, d in enumerate(state.known[s]) if d != INF and v != s]
            look.cells = dict.fromkeys(((s, v) for v in reached), "active")
            undone = ", with the reweighting undone" if state.potentials.lengths else ""
            look.narration = (
                f"The search from {name[s]} is over: it reached "
                f"{counted(len(reached), 'other vertex', 'other vertices')}, and its row of the "
                f"table is final{undone}."
            )
        return look
