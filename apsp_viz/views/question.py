"""A question about what a run does next, and the ways to make one."""

import random
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from ..graphs.lengths import Scaled
from ..scene.text import plain
from .words import Words

_MAX_WRONG = 4


class Answer(NamedTuple):
    """One thing that can be answered: typed, by its key, or by a click on the mark ``target``."""

    text: str
    right: bool
    target: str = ""  # "panel/id"
    slip: str = ""  # The name of the mistake that gives this wrong answer,
    feedback: str = ""  # and what to say to someone who made it, in this graph's numbers.


class Question(NamedTuple):
    """``moment`` and ``until`` count events.

    It is asked at the last step that shows no more than ``moment`` events. Its ``reason`` may give
    away what happens up to ``until``, so no other question is asked before then.
    """

    kind: str
    moment: int
    until: int
    prompt: str
    answers: tuple[Answer, ...]
    reason: str
    idea: str = ""  # The name of the idea that it tests, by a surprise or by an ordinary moment.
    surprise: bool = False  # Here the method and the obvious guess part.
    typed: bool = False  # The answer is a number to type, so the wrong ``answers`` are not shown.
    hint: str = ""  # For a first wrong move in practice. It does not give the answer.
    lit: tuple[str, ...] = ()  # Marks to stress while it is open, as "panel/id".
    writes: str = ""  # A blank mark that shows the answer once it is given, in practice.
    routine: bool = False  # A move that teaches little, and is done for the student if many wait.

    @property
    def choices(self) -> tuple[str, ...]:
        """The texts to choose from: none, if the answer is typed."""
        return () if self.typed else tuple(plain(it.text) for it in self.answers)

    @property
    def right(self) -> tuple[str, ...]:
        """The texts that are accepted."""
        return tuple(plain(it.text) for it in self.answers if it.right)

    @property
    def telling(self) -> bool:
        """Tell whether there is something to get right, and something to get wrong."""
        rights = sum(answer.right for answer in self.answers)
        return rights > 0 and (self.typed or rights < len(self.answers))


Placed: TypeAlias = tuple[int, Question]  # With the step at which the player stops for it.


def shuffled(question: Question, rng: random.Random) -> Question:
    return question._replace(answers=tuple(rng.sample(question.answers, len(question.answers))))


def yes_or_no(yes: bool, tied: bool = False) -> tuple[Answer, ...]:
    return Answer("Yes", yes or tied), Answer("No", not yes or tied)


def vertices(words: Words, offered: Iterable[int], right: Collection[int]) -> tuple[Answer, ...]:
    """Offer every right vertex and the first few wrong ones, in the graph's order."""
    wrong = [v for v in offered if v not in right][:_MAX_WRONG]
    return tuple(Answer(words.name[v], v in right, f"G/v{v}") for v in sorted([*right, *wrong]))


def numbers(
    right: Scaled, slips: Iterable[Scaled], said: Callable[[Scaled], str]
) -> tuple[Answer, ...]:
    """Offer a value among those that likely slips would give, in ascending order.

    ``said`` writes them: ``Words.said`` for scaled lengths, and the plain ``said`` for units.
    """
    wrong = {said(slip): slip for slip in slips if said(slip) != said(right)}
    values = sorted([right, *list(wrong.values())[: _MAX_WRONG - 1]])
    return tuple(Answer(said(value), value == right) for value in values)


def number(right: str, *slips: tuple[str, str, str]) -> tuple[Answer, ...]:
    """Give the answers to a typed question. A slip is (its number, its name, its feedback)."""
    return choice(Answer(right, True), *(Answer(it, False, "", *why) for it, *why in slips))


def choice(*answers: Answer) -> tuple[Answer, ...]:
    """Keep each text once: as a right answer if it is one, and else with the first slip named."""
    rights = {it.text: it for it in answers if it.right}
    kept: dict[str, Answer] = {}
    for it in answers:
        kept.setdefault(it.text, rights.get(it.text, it))
    return tuple(kept.values())


def nearest(lengths: Mapping[int, Scaled]) -> tuple[list[int], list[int]]:
    """Give the vertices that tie for the least length, and all the vertices, nearest first."""
    order = sorted(lengths, key=lengths.__getitem__)
    return [v for v in order if lengths[v] == lengths[order[0]]], order
