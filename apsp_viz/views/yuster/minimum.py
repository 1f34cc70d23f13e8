"""The choice between B and ℓ for each pair."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from typing import ClassVar

from ...algorithms.events import Event
from ...algorithms.yuster import events as told
from ...algorithms.yuster.matrices import Matrix
from ...graphs.lengths import INF
from ...scene.frame import GAP
from ...scene.marks import Key, Scene
from ...scene.panels import counters, pseudocode
from ...scene.table import Cell
from ...scene.text import sub
from ..words import brief, counted, said
from .rounding import PLAN
from .stage import G_INT, GRAPH, LOWER, QUARTERS, UNDER_GRAPH, Chapter, along
from .state import State

_ROLE = {"B": "settled", "ℓ": "related", "": "plain"}
_TALLY = {"B": "pairs where B is smaller", "ℓ": "pairs where ℓ is smaller", "": "ties"}
_TALLY_WIDTH = 200
_WHY = {
    "none": "No path leads there at all",
    "missed": "Its shortest path has {edges} and the sample missed it, so both are too large",
    "long": "Its shortest path has {edges}, more than B covers: only the sample gets it right",
    "lost": "The shortest path avoids the sample, and scaling added {excess} to its length",
    "B": "The shortest path has only {edges} and avoids the sample",
    "ℓ": "B covers this path of {edges}, but scaling lost precision where Dijkstra did not",
    "": f"Both are exact in {G_INT}",
}


class Minimum(Chapter):
    events = (told.MinimumStarted, told.PairDecided, told.MinimumEnded)
    usual: ClassVar = {
        "G": GRAPH,
        "B": QUARTERS[0],
        "ell": QUARTERS[1],
        "minimum": LOWER._replace(w=LOWER.w - _TALLY_WIDTH - GAP),
        "counters": LOWER._replace(x=LOWER.x + LOWER.w - _TALLY_WIDTH, w=_TALLY_WIDTH),
        "code": UNDER_GRAPH,
    }

    def landmarks(self) -> Iterable[Event]:
        return self.stage.all(told.MinimumEnded)

    def steps(self) -> Iterable[Event]:
        """Tell two pairs of each kind."""
        cases: dict[str, list[Event]] = {}
        for event in self.stage.all(told.PairDecided):
            cases.setdefault(self._case(*self.stage.arc(event)), []).append(event)
        chosen = [event for events in cases.values() for event in self.stage.nearest(events, 2)]
        return [*self.stage.all(told.MinimumStarted), *chosen]

    def texts(self, id: str) -> Collection[str]:
        values = {a for grid in (self.run.parts.B, self.run.parts.ell) for row in grid for a in row}
        return {sub(brief(a), "B") if id == "minimum" else brief(a) for a in values}

    def _winner(self, u: int, v: int) -> str:
        B, ell = self.run.parts.B[u][v], self.run.parts.ell[u][v]
        return "" if ell == B else "ℓ" if ell < B else "B"

    def _case(self, u: int, v: int) -> str:
        truth = self.stage.truth
        if truth.rounded(u, v) == INF:
            return "none"
        if (u, v) in truth.long:
            return "missed" if truth.long[u, v] is None else "long"
        return (
            "lost" if self.run.working.distances[u][v] > truth.rounded(u, v) else self._winner(u, v)
        )

    def scene(self, state: State, event: Event | None) -> Scene:
        stage, run = self.stage, self.run
        cell = stage.arc(event) if isinstance(event, told.PairDecided) else None

        def rival(name: str, grid: Matrix) -> Callable[[int, int], Cell]:
            def entry(u: int, v: int) -> Cell:
                role = "muted" if grid[u][v] == INF or u == v else "plain"
                if (u, v) in state.cells and self._winner(u, v) == name:
                    role = _ROLE[name]
                return Cell(brief(grid[u][v]), "active" if (u, v) == cell else role)

            return entry

        def least(u: int, v: int) -> Cell:
            if (u, v) not in state.cells:
                return Cell("0" if u == v else "")
            winner, text = self._winner(u, v), brief(state.cells[u, v])
            role = "active" if (u, v) == cell else _ROLE[winner]
            hint = f"{stage.cell_name('min', u, v)} = {said(state.cells[u, v])}"
            return Cell(sub(text, winner) if winner else text, role, hint, f"{u},{v}")

        tally = Counter(self._winner(*pair) for pair in state.cells)
        changed = [_TALLY[self._winner(*cell)]] if cell else []
        focus = cell or stage.pair
        vertices = dict.fromkeys(cell or (), "active") | dict.fromkeys(state.sample, "source")
        panels = [
            self.G(vertices, along(self.run.working.route(*cell), "active") if cell else {}),
            self.matrix(
                "B", f"B: up to {counted(run.hops, 'edge')}", rival("B", run.parts.B), focus
            ),
            self.matrix("ell", "ℓ: by way of the sample", rival("ℓ", run.parts.ell), focus),
            self.matrix("minimum", "min(B, ℓ)", least, focus, "small letter: the winner"),
            counters(self.slot["counters"], {_TALLY[k]: tally[k] for k in _TALLY}, changed),
            pseudocode("The plan", self.slot["code"], PLAN, ["minimum"]),
        ]
        return self.compose(
            "B or ℓ",
            self._narrate(event, tally),
            panels,
            Key("box", "active", "this step"),
            Key("box", "settled", "B wins"),
            Key("box", "related", "ℓ wins"),
            Key("vertex", "source", "in the sample"),
        )

    def _narrate(self, event: Event | None, tally: Counter[str]) -> str:
        if isinstance(event, told.PairDecided):
            truth, (u, v) = self.stage.truth, self.stage.arc(event)
            case, winner = self._case(u, v), self._winner(u, v)
            excess = self.run.working.distances[u][v] - truth.rounded(u, v) if case == "lost" else 0
            why = _WHY[case].format(edges=counted(truth.edges(u, v), "edge"), excess=said(excess))
            return (
                f"From {self.words.name[u]} to {self.words.name[v]}, B offers {said(event.power)} "
                f"and ℓ offers {said(event.bridge)}: {winner + ' wins' if winner else 'a tie'}. "
                f"{why}."
            )
        if isinstance(event, told.MinimumEnded):
            return (
                f"B won {counted(tally['B'], 'pair')}, ℓ won {tally['ℓ']:,}, and {tally['']:,} "
                "tied. The algorithm never needed to know which paths are long."
            )
        return (
            "Neither B nor ℓ is ever below the true distance, as a real path stands behind each. "
            "So every pair simply takes the smaller."
        )
