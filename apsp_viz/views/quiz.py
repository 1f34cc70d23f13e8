"""Quiz questions, drawn from a run's events. Each algorithm has a module that finds them."""

import random
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Integral

from .question import Question
from .timeline import Timeline
from .view import Detail


def every_question(timeline: Timeline) -> Iterator[tuple[int, Question]]:
    """Give all that can be asked, each with the step at which the player would stop for it."""
    view = timeline.view
    if not timeline.subject.questions:
        raise ValueError(f"There are no questions about a {view.run.algorithm}. Quiz one run.")
    moments = timeline.moments(Detail.STEPS)
    for question in timeline.subject.questions(view):
        step = bisect_right(moments, question.moment) - 1
        if question.telling and step < len(moments) - 1:
            yield step, question


@dataclass(frozen=True)
class Quiz:
    """Up to ``count`` questions, which the ``seed`` chooses."""

    count: int
    seed: int

    def __post_init__(self) -> None:
        if not isinstance(self.count, Integral) or self.count < 1:
            raise ValueError(f"questions must be a whole number of at least 1, not {self.count!r}.")
        if not isinstance(self.seed, Integral):
            raise ValueError(f"seed must be a whole number, not {self.seed!r}.")

    def choose(self, timeline: Timeline) -> list[tuple[int, Question]]:
        """Choose questions of each kind in turn, none giving another away."""
        rng, moments = random.Random(int(self.seed)), timeline.moments(Detail.STEPS)
        by_kind: dict[str, list[tuple[int, Question]]] = defaultdict(list)
        for step, question in every_question(timeline):
            by_kind[question.kind].append((step, question))
        piles = sorted(by_kind.values(), key=len)  # The rarest kind chooses first.
        for pile in piles:
            rng.shuffle(pile)
        chosen: list[tuple[int, Question]] = []

        def free(step: int, question: Question) -> bool:
            return all(
                step != other and (question.until <= moments[other] or it.until <= moments[step])
                for other, it in chosen
            )

        while len(chosen) < self.count and any(piles):
            for pile in piles:
                while pile and not free(*pile[-1]):
                    pile.pop()
                if pile and len(chosen) < self.count:
                    chosen.append(pile.pop())
        if not chosen:
            raise ValueError("This run has nothing to ask about. Try a graph with more edges.")
        return sorted(chosen, key=lambda pair: pair[0])
