"""Questions about Yuster's algorithm."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from ...algorithms.yuster import events as told
from ...graphs.lengths import INF
from ..question import Answer, Question, numbers
from ..view import Detail
from ..words import Words, listed, said, signed
from .view import YusterView


def questions(view: YusterView) -> Iterator[Question]:
    """Ask only about events that are steps, so that the answer is then seen."""
    state, words, squaring, level = view.start(), view.words, 0, 0
    for moment, event in enumerate(view.events):
        if isinstance(event, told.SquaringStarted):
            squaring = moment + 1
        elif isinstance(event, told.LevelStarted):
            level = moment
        if view.detail(state, event) == Detail.EVERYTHING:
            continue
        match event:
            case told.EdgeRounded():
                yield _rounds(words, moment, event, view.stage.units(event))
            case told.EntryScaled():
                yield _scales(words, level, moment + 1, event)  # Later, B would show what drops.
            case told.LevelWon():
                yield _wins(
                    words, squaring, event, view.stage.unit_of
                )  # Later, C shows the winner.
            case told.EdgeLifted():
                yield _lifts(words, moment, event)
            case told.PairDecided() if min(event.power, event.bridge) != INF:
                yield _decides(words, moment, event)


def _rounds(words: Words, moment: int, event: told.EdgeRounded, units: Fraction) -> Question:
    right = event.rounded
    return Question(
        "rounds",
        moment,
        moment + 1,
        f"How many units of {said(event.unit)} does the edge {words.edge(event.tail, event.head)}, "
        f"of length {words.said(event.length)}, become?",
        numbers(right, [right - 1, right + 1, right + (2 if moment % 2 else -2)], said),
        f"The length is {said(units)} units, and rounding always goes up, so "
        "that no path looks shorter than it is.",
    )


def _scales(words: Words, moment: int, until: int, event: told.EntryScaled) -> Question:
    value, up, name = event.value, -(-event.value // event.step), words.name
    reason = (
        f"It is within ±{event.limit}, so it becomes ⌈{said(value)} / {event.step}⌉ = {said(up)}."
    )
    if event.scaled == INF:
        reason = (
            f"It lies outside ±{event.limit}, so this level drops it; a higher one will keep it."
        )
    return Question(
        "scales",
        moment,
        until,
        f"The next level keeps entries within ±{event.limit}, in steps of {event.step}. "
        f"What will B({name[event.tail]}, {name[event.head]}) = {said(value)} scale to?",
        numbers(event.scaled, [INF, up, up - 1, value, up + 1], said),
        reason,
    )


def _wins(words: Words, moment: int, event: told.LevelWon, unit: Callable[[int], int]) -> Question:
    offers = dict(event.offers)
    right = [level for level, value in offers.items() if value == event.value]
    shown = sorted([*right, *sorted(offers.keys() - right, key=lambda r: abs(r - event.level))[:3]])
    told_offers = listed([f"{said(offers[r])} in units of {unit(r)}" for r in shown], 5)
    cell = f"C({words.name[event.tail]}, {words.name[event.head]})"
    return Question(
        "level",
        moment,
        moment + 1,
        f"Which level will give {cell} its least value?",
        tuple(Answer(f"units of {unit(level)}", level in right) for level in shown),
        f"The offers are {told_offers}: too fine a level drops an entry of the path, "
        "and a coarser one rounds up more.",
    )


def _lifts(words: Words, moment: int, event: told.EdgeLifted) -> Question:
    w, a, b = event.rounded, event.tail_potential, event.head_potential
    tail, head = words.name[event.tail], words.name[event.head]
    return Question(
        "reweights",
        moment,
        moment + 1,
        f"What length does the edge {tail}→{head} get from the potentials?",
        numbers(event.lifted, [w, w - a + b, w + a + b, w - a - b], said),
        f"It gains h({tail}) and loses h({head}): "
        f"{said(w)} + {signed(a)} − {signed(b)} = {said(event.lifted)}.",
    )


def _decides(words: Words, moment: int, event: told.PairDecided) -> Question:
    tie = event.winner == "tie"
    return Question(
        "minimum",
        moment,
        moment + 1,
        f"Which gives the estimate from {words.name[event.tail]} to {words.name[event.head]}?",
        (Answer("B", event.winner != "sample"), Answer("the sample", event.winner != "B")),
        f"B has {said(event.power)} and the sample {said(event.bridge)}"
        + (", a tie." if tie else ". Neither is ever too low, so the smaller is the better."),
    )
