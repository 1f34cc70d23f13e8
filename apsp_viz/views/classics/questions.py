"""Questions about the classics, and about a student's own algorithm."""

from collections.abc import Iterator

from ...algorithms.classics.floyd_warshall import DetourTried
from ...algorithms.classics.hidden_paths import HeapFilled, PathExtended
from ...algorithms.own.events import DistanceSet, Settled
from ...algorithms.search_events import EdgeRelaxed, RoundEnded, VertexSettled
from ...graphs.lengths import INF, Scaled
from ..question import Question, nearest, numbers, vertices, yes_or_no
from ..words import listed
from .base import ClassicView, verdict
from .state import State


def questions(view: ClassicView) -> Iterator[Question]:
    state, events, hidden = view.start(), view.events, view.run.algorithm == "hidden_paths"
    rounds: list[tuple[int, RoundEnded]] = []
    for moment, event in enumerate(events):  # The state is the one just before the event.
        if not view.follows(state):
            pass
        elif isinstance(event, VertexSettled | Settled) and not hidden:
            yield from _settles(view, state, moment, event)
        elif isinstance(event, EdgeRelaxed | DetourTried | PathExtended):
            yield _relaxes(view, state, moment, event)
        elif isinstance(event, DistanceSet):
            yield _sets(view, moment, event)
        elif isinstance(event, RoundEnded):
            if event.round > 1:
                yield _another_round(rounds[-1][0] + 1, moment + 1, event)
            rounds.append((moment, event))
        elif isinstance(event, HeapFilled):
            yield from (_optimal(view, moment + 1, u, v) for u, v in view.lengths)
        view.apply(state, event)


def _settles(
    view: ClassicView, state: State, moment: int, event: VertexSettled | Settled
) -> Iterator[Question]:
    said = view.words.said
    s, v, name = event.source, event.vertex, view.name
    waiting: dict[int, Scaled] = {
        w: INF if d is None else d for w, d in enumerate(state.D[s]) if state.known[s][w] is None
    }
    if v == s or v not in waiting:
        return
    right = [w for w, d in waiting.items() if d == waiting[v]]
    least, order = nearest(waiting)
    why = "the least among the unsettled vertices" if v in least else "and the function takes it"
    tie = " With that tie, any of them may go first." if len(right) > 1 else ""
    yield Question(
        "settles",
        moment,
        moment + 1,
        f"In the search from {name[s]}, which vertex is settled next?",
        vertices(view.words, order, right),
        f"The D-value of {listed([name[w] for w in right])} is {said(waiting[v])}, {why}.{tie}",
    )


def _relaxes(
    view: ClassicView, state: State, moment: int, event: EdgeRelaxed | DetourTried | PathExtended
) -> Question:
    said = view.words.said
    name = view.name
    if isinstance(event, EdgeRelaxed):
        first = event.offer - view.lengths[event.tail, event.head]
        action = f"The edge {view.words.edge(event.tail, event.head)} is about to be relaxed"
        value = f"D({name[event.head]})"
    else:
        stop = event.pivot if isinstance(event, DetourTried) else event.via
        first = state.D[event.source][stop] or 0
        pair = f"from {name[event.source]} to {name[event.target]}"
        action = f"The way {pair} through {name[stop]} is next"
        value = "that pair's value"
    second = event.offer - first
    answers = numbers(
        min(event.offer, event.previous), [event.previous, event.offer, second, first], said
    )
    reason = f"The offer is {verdict(view.words, first, second, event.previous)}."
    prompt = f"{action}. What will {value} be then?"
    return Question("relaxes", moment, moment + 1, prompt, answers, reason)


def _sets(view: ClassicView, moment: int, event: DistanceSet) -> Question:
    said = view.words.said
    name, v = view.name, event.target
    slips = [event.previous, *(length for arc, length in view.lengths.items() if arc[1] == v)]
    pair = f"from {name[event.source]} to {name[event.target]}"
    reason = f"The function reports {said(event.distance)}, where it had {said(event.previous)}."
    answers = numbers(event.distance, slips, said)
    return Question("sets", moment, moment + 1, f"What is reported next {pair}?", answers, reason)


def _another_round(start: int, end: int, event: RoundEnded) -> Question:
    some = "Some edge still offers" if event.improved else "No edge offers"
    reason = f"{some} its head less than the head's D-value."
    prompt = f"Will round {event.round} improve any D-value?"
    return Question("round", start, end, prompt, yes_or_no(event.improved), reason)


def _optimal(view: ClassicView, moment: int, u: int, v: int) -> Question:
    said = view.words.said
    length, distance, name = view.lengths[u, v], view.distance(u, v), view.name
    reason = f"The distance from {name[u]} to {name[v]} is {said(distance)}, and the edge has"
    reason += " just that length." if length == distance else f" the length {said(length)}."
    prompt = f"Will the edge {name[u]}→{name[v]} turn out to be optimal?"
    return Question("optimal", moment, moment + 1, prompt, yes_or_no(length == distance), reason)
