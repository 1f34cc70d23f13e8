"""For each of Yuster's ideas, a question on why its step is safe."""

from ...algorithms.yuster import events as told
from ...graphs.lengths import INF
from ...scene.text import sup
from ..idea import Idea
from ..question import Answer, Question, choice
from ..words import counted, said, signed
from .ideas import COARSER, DECODING, JOINING, MATRICES, ROUNDING, SAMPLE, Won
from .stage import Stage, decimal
from .sums import ways

CANCELS = "Expects errors to cancel out."
UNDONE = "Expects a later step to undo the rounding."
SAME_PATHS = "Thinks that rounding keeps the shortest paths the same."
COMMONEST = "Reads the size of a digit, and not its place."
FINAL = "Takes a value of B for the true distance."
KNOWS = "Thinks that the algorithm knows which paths are long."
ALWAYS = "Thinks that the sample lies on every shortest path."


def _why(
    idea: Idea, moment: int, at: int, prompt: str, right: str, reason: str, *wrong: tuple[str, ...]
) -> Question:
    """Each of ``wrong`` is a false reason, the name of its slip, and what to say to it."""
    slips = (Answer(text, False, "", slip, feedback) for text, slip, feedback in wrong)
    return Question(
        "why", moment, at, prompt, choice(Answer(right, True), *slips), reason, idea.name
    )


def rounding(stage: Stage, at: int, edge: told.EdgeRounded) -> Question:
    n, units, whole = stage.graph.n, decimal(stage.units(edge)), said(edge.rounded)
    return _why(
        ROUNDING,
        at - 1,
        at,
        f"{stage.words.edge(*stage.arc(edge))} will go from {units} units to {whole}. Why can "
        "such changes not spoil an answer?",
        f"A path gains under {n} units, and ε allows {2 * n}.",
        f"Each edge gains under one unit, and a shortest path needs fewer than {n} edges. That is "
        f"under half of ε, which is {2 * n} units.",
        (
            "Gains on some edges cancel losses on others.",
            CANCELS,
            f"No edge loses: like {units}, every length goes up or stays. The gains add up.",
        ),
        (
            f"The last step turns {whole} back into {units}.",
            UNDONE,
            f"The last step only multiplies by the unit. The gain from {units} to {whole} stays.",
        ),
        (
            "The best path stays the best after rounding.",
            SAME_PATHS,
            f"It can: of two close paths, one may gain more. But neither gains {n} units.",
        ),
    )


def decoding(stage: Stage, at: int, X: told.Grid, u: int, v: int) -> Question:
    n, top, found = stage.graph.n, 2 * stage.run.resolution, ways(X, u, v).values()
    high, low = (sup(str(n + 1), top - it) for it in (min(found), max(found)))
    return _why(
        DECODING,
        at - 2,
        at,
        f"The sum for {stage.cell_name('Z', u, v)} will hold {high} and {low}. Why can its "
        "shortest way still be read from the total?",
        f"{n} terms are too few to carry in base {n + 1}.",
        f"A carry takes {n + 1} equal powers, and there are only {n} middle vertices. So the first "
        f"digit stands at the place of {high}, the shortest way.",
        (
            "The shortest way gives the lowest power.",
            DECODING.slip,
            f"{low} stands for {said(max(found))}, and {high} for {said(min(found))}.",
        ),
        (
            "The shortest way has the largest digit.",
            COMMONEST,
            f"A digit counts the ways of one length. The place of {high} tells the length.",
        ),
        (
            "The longer ways cancel out when they are added.",
            CANCELS,
            f"No term is negative, so {low} stays in the total, at a lower place.",
        ),
    )


def joining(stage: Stage, at: int, won: Won) -> Question:
    event, (first, second) = won.event, won.halves
    u, w, v = (stage.words.name[it] for it in (event.tail, event.via, event.head))
    total = f"{said(first)} + {signed(second)}"
    return _why(
        JOINING,
        at - 1,
        at,
        f"From {u} to {v}, this squaring joins {total} at {w}. Why does every squaring double "
        "the edges that B covers?",
        "A path twice as long splits into two of B's.",
        "Cut the path in the middle, and B covers both parts. The product tries every vertex as "
        f"the cut, as it did {w}.",
        (
            "A path twice as long is one of B's, plus an edge.",
            JOINING.slip,
            f"That would get from 2 edges to 3, not to 4. Both parts, {u} to {w} and {w} to {v}, "
            "come from B.",
        ),
        (
            "B's entries are true distances already.",
            FINAL,
            f"B had {said(won.old)} from {u} to {v}, and the squaring finds {said(event.value)}.",
        ),
    )


def coarser(stage: Stage, at: int, won: Won) -> Question:
    event, far = won.event, said(max(won.halves, key=abs))
    unit, value, exact = stage.unit_of(event.level), said(event.value), said(sum(won.halves))
    return _why(
        COARSER,
        at - 1,
        at,
        f"{stage.cell_name('C', *stage.arc(event))} gets {value} for a way of {exact}, in units "
        f"of {said(unit)}. Why is so coarse a level good enough?",
        "It serves large entries, so the loss is a small share.",
        f"Only an entry beyond ±{said(2**event.level // 2)}, such as {far}, needs units of "
        f"{said(unit)}. Each entry gains under one of those, which is less than 2/R of that one.",
        (
            f"A finer level has {exact}, and will replace this value.",
            COARSER.slip,
            f"Every finer level drops {far}, and offers ∞ for this cell.",
        ),
        (
            f"Multiplying back by {said(unit)} restores what was lost.",
            UNDONE,
            f"Multiplying back is what gives {value}. The way's own {exact} is not recovered.",
        ),
        (
            "One half of a way is rounded up, and the other half down.",
            CANCELS,
            f"Scaling never rounds down, which is why {value} is above {exact}.",
        ),
    )


def _kept(stage: Stage, pair: told.PairDecided) -> str:
    name = stage.words.name
    return (
        f"From {name[pair.tail]} to {name[pair.head]}, B offers {said(pair.power)} and the sample "
        f"{said(pair.bridge)}."
    )


def matrices(stage: Stage, moment: int, at: int, pair: told.PairDecided) -> Question:
    B, via = said(pair.power), said(pair.bridge)
    return _why(
        MATRICES,
        moment,
        at,
        f"{_kept(stage, pair)} Why is it safe to overrule Dijkstra, and keep {B}?",
        f"B's {B} is at least the length of a real path.",
        f"Scaling only rounds up, so some path is no longer than {B}. The sample's {via} is "
        "exact only among the ways that pass a sampled vertex.",
        (
            f"Dijkstra's {via} is the distance, and {B} is within ε of it.",
            MATRICES.slip,
            f"Dijkstra ran from sampled vertices only. The path behind {B} passes none of them.",
        ),
        (
            f"The squarings have made {B} the true distance.",
            FINAL,
            f"B stops at {counted(stage.run.hops, 'edge')} and rounds up, so {B} is only a bound.",
        ),
        (
            "The algorithm has counted the best path's edges.",
            KNOWS,
            f"It counts no edges. All that it does is compare {B} with {via}.",
        ),
    )


def sample(stage: Stage, moment: int, at: int, pair: told.PairDecided) -> Question:
    B, via, t = said(pair.power), said(pair.bridge), stage.run.hops
    found = "found no path" if pair.power == INF else f"found only {B}"
    return _why(
        SAMPLE,
        moment,
        at,
        f"{_kept(stage, pair)} Why is it safe to overrule the matrices, and keep {via}?",
        "It is the length of a way into the sample and out.",
        f"Dijkstra found a real way of length {via}, so that cannot be too small. The matrices, "
        f"which stop at {counted(t, 'edge')} and round up, {found}.",
        (
            "B covers the best path too, but has rounded it up.",
            SAMPLE.slip,
            f"They stop at t = {counted(t, 'edge')}, and {found} here.",
        ),
        (
            "The sample was picked to lie on the best path.",
            ALWAYS,
            f"A small sample can miss a path. {via} is safe anyway, as a real way is that long.",
        ),
        (
            "The algorithm has counted the best path's edges.",
            KNOWS,
            f"It counts no edges. All that it does is compare {B} with {via}.",
        ),
    )
