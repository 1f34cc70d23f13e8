"""Questions and moves for the Bellman-Ford algorithm."""

from collections.abc import Iterator
from functools import cached_property

from ...algorithms import search_events as told
from ...algorithms.events import Event
from ...graphs.lengths import INF, Scaled
from ..question import Answer, Question
from .asking import Slip, about
from .bellman_ford import BellmanFordView
from .search_ideas import IMPROVES, LATE, QUIET
from .search_questions import SearchAsker
from .state import State

_EARLY = "Stops although a round has improved something."
_CYCLE = "Reports a negative cycle without an improvement in round n."
_ENDLESS = "Goes on past round n."


class BellmanFordAsker(SearchAsker[BellmanFordView]):
    def ask(self, state: State, moment: int, event: Event) -> Iterator[Question]:
        if isinstance(event, told.EdgeRelaxed):
            yield from self._relaxes(state, moment, event)
        elif isinstance(event, told.RoundEnded):
            if self.practice or event.round > 1:
                yield self._next(moment, event)
            if not event.improved and 1 < event.round < self.view.graph.n:
                yield from self._why_quiet(moment, event.round)

    def _relaxes(self, state: State, moment: int, event: told.EdgeRelaxed) -> Iterator[Question]:
        round, v = len(state.rounds) + 1, event.head
        ideas, slips = [IMPROVES], []
        if state.rounds:
            first = state.rounds[0][v] or 0
            late = f"D({self.name[v]}) was {self.said(first)} after round 1, but it falls later."
            slips = [Slip(first, LATE.slip, late)]
            if event.offer < event.previous or first == event.previous:
                ideas.append(LATE)
        when, routine = f" in round {round}", moment in self._repeats
        yield from self.relaxation(state, moment, event, ideas, *slips, when=when, routine=routine)
        if event.offer < event.previous < INF:
            yield from self.why_improves(moment, event)
        if event.offer < event.previous and state.rounds:
            yield from self._why_late(moment, event, round)

    @cached_property
    def _repeats(self) -> set[int]:
        """Find the relaxations that make the same offer as in the round before."""
        repeats, last = set(), dict[tuple[int, int], Scaled]()
        for moment, event in enumerate(self.view.events if self.practice else ()):
            if isinstance(event, told.SourceStarted):
                last = {}
            elif isinstance(event, told.EdgeRelaxed):
                if last.get((event.tail, event.head)) == event.offer:
                    repeats.add(moment)
                last[event.tail, event.head] = event.offer
        return repeats

    def _start_of_round(self, moment: int) -> int:
        while isinstance(self.view.events[moment - 1], told.EdgeRelaxed):
            moment -= 1
        return moment

    def _next(self, moment: int, event: told.RoundEnded) -> Question:
        """A quiz asks this before the round, so the student has to go through it."""
        k, n, improved = event.round, self.view.graph.n, event.improved
        did = f"Round {k} improves {'a value' if improved else 'nothing'}"
        if not improved:
            reason = f"{did}, so another would only make the same offers again."
        elif k < n:
            reason = f"{did}, which may help an edge that has had its turn."
        else:
            reason = f"{did}, which no path without a cycle could do: it has under {n} edges."
        answers = (
            (f"Round {k + 1} starts", improved and k < n, QUIET.slip if k < n else _ENDLESS),
            ("The values are final", not improved, _EARLY),
            ("A negative cycle is reported", improved and k == n, _CYCLE),
        )
        feedback = {
            QUIET.slip: f"{n} rounds are only the limit. {reason}",
            _ENDLESS: f"With {n} vertices there are at most {n} rounds.",
            _EARLY: f"It is too soon to say so. {reason}",
            _CYCLE: f"Only an improvement in round {n} shows a negative cycle.",
        }
        prompt = f"Go through round {k} in your head. What comes after it?"
        if self.practice:
            prompt = f"Round {k} is over. Choose what comes next."
        question = Question(
            "round",
            moment if self.practice else self._start_of_round(moment),
            moment + 1,
            prompt if self.whole else f"{did}. {prompt.partition('. ')[2]}",
            tuple(
                Answer(text, True) if right else Answer(text, False, "", slip, feedback[slip])
                for text, right, slip in answers
            ),
            reason,
            hint="Could any edge make a better offer than it did on its last turn?",
        )
        return about(question, None if self.practice else QUIET)

    def _why_late(self, moment: int, event: told.EdgeRelaxed, k: int) -> Iterator[Question]:
        u, v = self.name[event.tail], self.name[event.head]
        edge, new = self.words.edge(event.tail, event.head), self.said(event.offer)
        return self.why(
            LATE,
            moment + 1,  # Before the step, the narration of a round's end may give the reason.
            f"In round {k}, {edge} has lowered D({v}) to {new}. Why not a round sooner?",
            f"D({u}) got its value after this edge's last turn.",
            (
                f"An edge gets one turn, and {edge} had to wait for it.",
                LATE.slip,
                f"Every round goes through all the edges, so {edge} comes up in each.",
            ),
            (
                f"D({v}) had to wait until {u} was settled as the nearest.",
                "Settles vertices, as Dijkstra's algorithm does.",
                f"Bellman-Ford settles nothing on the way: {u} makes offers once D({u}) is finite.",
            ),
            (
                f"{edge} is shorter than it was a round ago.",
                "Changes lengths, and not D-values.",
                f"Lengths never change. It is D({u}) that fell.",
            ),
        )

    def _why_quiet(self, moment: int, k: int) -> Iterator[Question]:
        n = self.view.graph.n
        return self.why(
            QUIET,
            moment,
            f"The search will stop after round {k}. Why is that safe?",
            f"Round {k + 1} would make just the same offers as round {k}.",
            (
                f"Round {k} is the last that {n} vertices allow a search.",
                QUIET.slip,
                f"{n} vertices allow {n} rounds. The search stops as round {k} changes nothing.",
            ),
            (
                "The vertices in reach have finite values by now.",
                IMPROVES.slip,
                "A finite value can still fall. Only a round with no change rules that out.",
            ),
            (
                "The edges have had a turn each, which is what they need.",
                LATE.slip,
                "An edge needs another turn whenever its tail's value has fallen.",
            ),
        )
