"""Questions and moves for Johnson's algorithm: the reweighting, the searches, and the undoing."""

from collections.abc import Iterator

from ...algorithms.events import Event
from ...algorithms.search_events import SourceFinished
from ...graphs.lengths import INF, Scaled
from ..question import Question
from ..reweighting_idea import REWEIGHTING
from ..reweighting_questions import reweighting_moves, reweighting_questions
from .asking import Slip
from .dijkstra import DijkstraView
from .search_ideas import UNDONE
from .search_questions import DijkstraAsker
from .state import State

_SIGNS = "Swaps the two potentials."


class JohnsonAsker(DijkstraAsker):
    @classmethod
    def questions(cls, view: DijkstraView) -> Iterator[Question]:
        yield from reweighting_questions(view)
        yield from super().questions(view)

    @classmethod
    def moves(cls, view: DijkstraView) -> Iterator[Question]:
        yield from reweighting_moves(view)
        yield from super().moves(view)

    def ask(self, state: State, moment: int, event: Event) -> Iterator[Question]:
        if isinstance(event, SourceFinished) and state.potentials.lengths:
            return self._undoes(state, moment, event.source)
        return super().ask(state, moment, event)

    def _undoes(self, state: State, moment: int, s: int) -> Iterator[Question]:
        if "table" in self.view.working:  # It shows the true distances all along.
            return
        h, said, signed, a = state.potentials.h, self.said, self.words.signed, self.name[s]
        reached = [v for v, d in enumerate(state.D[s]) if v != s and d != INF]
        shifted = [v for v in reached if h[v] != h[s]][:3]
        chosen = sorted(shifted + [v for v in reached if h[v] == h[s]][:1])
        for v in chosen:
            b, found = self.name[v], state.D[s][v] or 0
            true = found - h[s] + h[v]
            rule = f"D({b}) − h({a}) + h({b}) = {said(found)} − {signed(h[s])} + {signed(h[v])}"
            task = f"Give d({a}, {b})." if self.practice else f"What is d({a}, {b})?"
            draft = Question(
                "undoes",
                moment,
                moment + (v == chosen[-1] or not self.practice),
                f"{self.given(**{f'D({b})': found})}The search is over. The potentials are "
                f"h({a}) = {said(h[s])} and h({b}) = {said(h[v])}. {task}",
                (),
                f"The true distance is {rule} = {said(true)}.",
                hint=f"What did reweighting add to every path from {a} to {b}?",
                lit=(f"G/v{s}", f"G/v{v}"),
            )
            added = f"Reweighting added h({a}) − h({b}) = {said(h[s] - h[v])}"
            slips = [
                Slip(found, UNDONE.slip, f"{said(found)} is a reweighted length. {added} to it."),
                Slip(found + h[s] - h[v], _SIGNS, f"{added}. Take that off; you added it again."),
            ]
            yield from self.valued(draft, true, slips, [UNDONE])
        if shifted:
            yield from self._why_undone(moment, a, self.name[shifted[0]], h[s] - h[shifted[0]])

    def _why_undone(self, moment: int, a: str, b: str, shift: Scaled) -> Iterator[Question]:
        by = self.said(shift)
        return self.why(
            UNDONE,
            moment,
            f"The search used the new lengths. Why is its path from {a} to {b} shortest in G too?",
            f"The paths from {a} to {b} changed by the same {by}.",
            (
                f"The paths from {a} to {b} kept the lengths that they had.",
                UNDONE.slip,
                f"Each changed by h({a}) − h({b}) = {by}, which has to be taken off again.",
            ),
            (
                f"The edges of G changed by the same {by}.",
                REWEIGHTING.slip,
                "Each edge changed by its own h(u) − h(v). Along a path the inner ones cancel.",
            ),
            (
                "The search left the negative edges of G out.",
                "Drops the negative edges.",
                "They are all there, with new lengths, and a shortest path may need them.",
            ),
        )
