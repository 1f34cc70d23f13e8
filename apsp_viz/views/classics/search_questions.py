"""Questions and moves for Dijkstra's search, and for a relaxation in any search."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from ...algorithms import search_events as told
from ...algorithms.events import Event
from ...graphs.lengths import INF, Scaled
from ..idea import Idea
from ..question import Answer, Question, choice
from ..words import listed
from .asking import GREATER, ONE_PART, Asker, Slip, about
from .base import verdict
from .dijkstra import DijkstraView
from .search_ideas import IMPROVES, NEAREST, REFUSED
from .searches import SearchView
from .state import State

V = TypeVar("V", bound=SearchView)

_OTHERS = 4  # The most wrong vertices on offer.
_LAST_EDGE = "Goes by the last edge of a path, and not by its whole length."
_FARTHER = "Settles a vertex while a nearer one waits."
_NOT_WAITING = "Settles a vertex that is not in the queue."
_TOO_SOON = "Takes a value for final as soon as it is set."


class SearchAsker(Asker[V]):
    def relaxation(
        self,
        state: State,
        moment: int,
        event: told.EdgeRelaxed,
        ideas: Sequence[Idea],
        *more: Slip,
        when: str = "",
        routine: bool = False,
    ) -> Iterator[Question]:
        said, edge = self.said, self.words.edge(event.tail, event.head)
        u, v, offer, old = self.name[event.tail], self.name[event.head], event.offer, event.previous
        length = self.view.lengths[event.tail, event.head]
        reached, right = offer - length, min(offer, old)
        prompt = f"The edge {edge} is relaxed next{when}. What is D({v}) afterwards?"
        if self.practice:
            prompt = f"Relax the edge {edge}{when}, and give D({v})."
        facts = {f"D({u})": reached, f"D({v})": old, f"ℓ({u}, {v})": length}
        total = f"D({u}) + ℓ({u}, {v}) = {verdict(self.words, reached, length, old)}"
        slips = [
            Slip(
                offer if old == INF else old,
                IMPROVES.slip,
                f"{said(old)} is only the best path to {v} so far. This edge offers {total}.",
            ),
            Slip(
                offer, REFUSED.slip, f"{said(offer)} is the offer, but {v} already has {said(old)}."
            ),
            *more,
            Slip(max(offer, old), GREATER, f"Of {said(offer)} and {said(old)}, the lesser stays."),
            Slip(
                min(length, old),
                ONE_PART,
                f"{said(length)} is the edge alone. Getting to {u} costs {said(reached)} first.",
            ),
        ]
        draft = Question(
            "relaxes",
            moment,
            moment + 1,
            self.given(**facts) + prompt,
            (),
            f"The edge offers {total}.",
            hint=f"How long is the way to {v} through {u}? Set that against what {v} has.",
            lit=self.lit(event.tail, event.head),
            routine=routine,
        )
        return self.valued(draft, right, slips, ideas)

    def why_improves(self, moment: int, event: told.EdgeRelaxed) -> Iterator[Question]:
        u, v, edge = (
            self.name[event.tail],
            self.name[event.head],
            self.words.edge(event.tail, event.head),
        )
        new, old = self.said(event.offer), self.said(event.previous)
        return self.why(
            IMPROVES,
            moment,
            f"{edge} is about to lower D({v}) from {old} to {new}. Why is that safe?",
            f"A real path, through {u}, reaches {v} at {new}.",
            (
                f"This is the first real path to reach {v}.",
                IMPROVES.slip,
                f"One did, at {old}. The first path found need not be the shortest.",
            ),
            (
                f"The newer offer supersedes the {old}.",
                REFUSED.slip,
                f"It does only if it is shorter. An offer above {old} would change nothing.",
            ),
            (
                f"An offer from {u} is the true distance to {v}.",
                _TOO_SOON,
                f"{old} was an offer too. A D-value is only the best path seen so far.",
            ),
        )


class DijkstraAsker(SearchAsker[DijkstraView]):
    def ask(self, state: State, moment: int, event: Event) -> Iterator[Question]:
        if isinstance(event, told.VertexSettled):
            yield from self._settles(state, moment, event)
        elif isinstance(event, told.EdgeRelaxed):
            ideas = [IMPROVES, REFUSED] if self.view.run.algorithm == "dijkstra" else []
            yield from self.relaxation(state, moment, event, ideas)
            if ideas and event.offer < event.previous < INF:
                yield from self.why_improves(moment, event)
            elif ideas and event.offer > event.previous:
                yield from self._why_refused(moment, event)

    def _settles(self, state: State, moment: int, event: told.VertexSettled) -> Iterator[Question]:
        s, v, name, said = event.source, event.vertex, self.name, self.said
        D: dict[int, Scaled] = {w: state.D[s][w] or 0 for _, w in state.queue}  # Oldest first.
        right, others = [w for w in D if D[w] == D[v]], [w for w in D if D[w] > D[v]]
        if not others and not self.practice:
            return

        def answer(w: int, slip: str = "", feedback: str = "") -> Answer:
            value = "" if self.whole or w not in D else f", at {said(D[w])}"
            return Answer(name[w] + value, not slip, f"G/v{w}", slip, feedback)

        nearer = f"{name[v]} is nearer to {name[s]}, at {said(D[v])}"
        answers = {w: answer(w) for w in right}
        if others:
            first = next(iter(D))
            last = min(D, key=lambda w: self.view.lengths[state.via[s, w], w])
            for w, slip, why in (
                (first, NEAREST.slip, "has waited longest, but is"),
                (last, _LAST_EDGE, "has the shortest last edge, but is"),
                *((w, _FARTHER, "is") for w in others[:_OTHERS]),
            ):
                answers.setdefault(
                    w, answer(w, slip, f"{name[w]} {why} at {said(D[w])}; {nearer}.")
                )
        else:
            for w in [w for w in range(self.view.graph.n) if w not in D][:_OTHERS]:
                why = "has not been reached" if state.D[s][w] == INF else "is settled already"
                answers[w] = answer(w, _NOT_WAITING, f"{name[w]} {why}, so it is not in the queue.")
        reason = f"{name[v]} has the least D-value in the queue, {said(D[v])}."
        if len(right) > 1:
            tie = listed([name[w] for w in right])
            reason = f"{tie} tie for the least D-value, {said(D[v])}. This run takes {name[v]}."
        prompt = "settle the next vertex." if self.practice else "which vertex is settled next?"
        question = Question(
            "settles",
            moment,
            moment + 1,
            f"In the search from {name[s]}, {prompt}",
            choice(*(answers[w] for w in sorted(answers))),
            reason,
            hint="Which waiting vertex can no path through another waiting vertex improve?",
            routine=not others,
        )
        if len(question.answers) > len(right):
            yield about(question, None if self.practice else NEAREST)
        explained = isinstance(self.view.events[moment - 1], told.VertexSettled)  # On screen.
        if others and len(right) == 1 and others[0] == next(iter(D)) and not explained:
            yield from self._why_nearest(moment, v, D, others[0])

    def _why_nearest(
        self, moment: int, v: int, D: dict[int, Scaled], first: int
    ) -> Iterator[Question]:
        name, value = self.name[v], self.said(D[v])
        return self.why(
            NEAREST,
            moment,
            f"{name} is about to be settled at {value}. Why can no later path beat that?",
            f"The others wait at over {value}, and edges cannot subtract.",
            (
                f"{name} has waited longest, so its path had most time to improve.",
                NEAREST.slip,
                f"{self.name[first]} has waited longer. Only the D-values count.",
            ),
            (
                f"The paths from the source to {name} have been tried by now.",
                "Takes a settled vertex for one whose paths have all been tried.",
                f"No path on from {self.name[first]} has been tried. None needs to be: it starts "
                f"at {self.said(D[first])}.",
            ),
            (
                f"D({name}) was fixed when it became finite, at {value}.",
                _TOO_SOON,
                "A waiting vertex's value falls whenever an edge offers less.",
            ),
        )

    def _why_refused(self, moment: int, event: told.EdgeRelaxed) -> Iterator[Question]:
        v, edge = self.name[event.head], self.words.edge(event.tail, event.head)
        offer, old = self.said(event.offer), self.said(event.previous)
        return self.why(
            REFUSED,
            moment,
            f"{edge} is about to offer {v} the length {offer}. Why is it safe to forget that path?",
            f"A path on from {v} does better to start with the {old}.",
            (
                f"D({v}) takes the {offer}, so the path itself is not needed.",
                REFUSED.slip,
                f"D({v}) stays {old}: a value changes only for a shorter path.",
            ),
            (
                f"{v} is settled already, so its {old} is final.",
                _TOO_SOON,
                f"{v} is still waiting, and an offer below {old} would be taken.",
            ),
            (
                f"The path of {old} reached {v} first, which makes it shortest.",
                IMPROVES.slip,
                f"A later path can be shorter. This one loses only because {offer} is above {old}.",
            ),
        )
