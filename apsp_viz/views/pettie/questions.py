"""Questions about Pettie's algorithm: the hierarchy, and VISIT from the source on show."""

from collections.abc import Iterator, Sequence
from itertools import count

from ...algorithms.events import Event
from ...algorithms.pettie import events as told
from ...graphs.lengths import INF, Scaled
from ..question import Answer, Question, nearest, vertices, yes_or_no
from ..words import listed
from .state import Visiting, bounds
from .view import PettieView


def questions(view: PettieView) -> Iterator[Question]:
    state, events, settling = view.start(), view.events, False
    group = {v: v for v in range(view.graph.n)}  # The first vertex of each one's component.
    for moment, event in enumerate(events):  # The state is the one just before the event.
        # The level ∞ counts missing edges too, so its one node is no strong component of G.
        if isinstance(event, told.LevelReached) and 0 < event.norm < INF:
            yield from _merges(view, group, events, moment, event)
        elif isinstance(event, told.NodeFormed):
            group |= dict.fromkeys(event.node, event.node[0])
        elif visiting := state.visiting:
            if isinstance(event, told.ChildFiled | told.ChildWithheld):
                yield _bucket(view, visiting, moment, event)
            elif isinstance(event, told.VertexSettled):
                settling = True
            elif isinstance(event, told.VisitReturned) and settling:
                settling = False  # Ask now: the steps that lead down to the next leaf would tell.
                yield from _settles(view, visiting, events, moment)
        view.apply(state, event)


def _merges(
    view: PettieView,
    group: dict[int, int],
    events: Sequence[Event],
    moment: int,
    level: told.LevelReached,
) -> Iterator[Question]:
    said = view.words.said
    formed, end = [], moment + 1
    while isinstance(event := events[end], told.NodeFormed):
        formed.append(event.node)
        end += 1
    limit, name = 2 * level.norm, view.words.name
    for (u, v), length in view.reweighting.after.items():
        if length < limit and group[u] != group[v]:
            together = any(u in node and v in node for node in formed)
            back = "and such edges also lead" if together else "but no such edges lead"
            yield Question(
                "component",
                moment,
                end,
                f"Edges shorter than {said(limit)} are about to count. Will {name[u]} and "
                f"{name[v]} then be in one strong component?",
                yes_or_no(together),
                f"The edge {view.words.edge(u, v)} is that short, {back} back to {name[u]}.",
            )


def _bucket(
    view: PettieView, state: Visiting, moment: int, event: told.ChildFiled | told.ChildWithheld
) -> Question:
    said = view.words.said
    story = view.story
    array = state.arrays[story.number[event.node]]
    x, y = (story[story.number[node]].name for node in (event.node, event.child))
    right = event.bucket if isinstance(event, told.ChildFiled) else None

    def interval(bucket: int) -> str:
        return "[{}, {})".format(*map(said, bounds(array, bucket)))

    first = max(0, min(event.last if right is None else right, array.count - 1) - 1 - moment % 2)
    answers = [Answer(interval(k), k == right) for k in range(first, min(first + 4, array.count))]
    answers.append(Answer("none yet", right is None))
    last = "eligible bucket" if event.hint is not None else "bucket"
    reason = (
        f"{said(event.distance)} lies past the last {last}, {interval(event.last)}, so the "
        "D-value is sure to drop, and filing can wait."
    )
    if right is not None:
        reason = (
            f"A child goes to the bucket whose interval holds its D-value, {said(event.distance)}."
        )
    eligible = ""
    if event.hint is not None:
        eligible = f" Its hint allows the buckets {event.first} to {event.last}."
    prompt = (
        f"{y} has the D-value {said(event.distance)}.{eligible} Which bucket of {x} does it go to?"
    )
    return Question("bucket", moment, moment + 1, prompt, tuple(answers), reason)


def _settles(
    view: PettieView, state: Visiting, events: Sequence[Event], moment: int
) -> Iterator[Question]:
    said = view.words.said
    ahead: dict[int, tuple[int, Scaled]] = {}  # When each vertex will settle, and how far away.
    for at in count(moment):
        if isinstance(event := events[at], told.SourceFinished):
            break
        if isinstance(event, told.VertexSettled):
            ahead[event.vertex] = at, event.distance
    if not ahead:
        return
    name, (v, (end, _)) = view.words.name, next(iter(ahead.items()))
    D = {w: state.D.get(w, INF) for w in range(view.graph.n) if w not in state.settled}
    # Out of order, an equal D-value may still drop, so only a final one makes a tie.
    right = [w for w, (_, distance) in ahead.items() if D[w] == distance == D[v]]
    order = nearest(D)[1]
    reason = f"VISIT takes the leftmost child of the first bucket, which leads to {name[v]}"
    if D[order[0]] < D[v]:
        reason += f" at {said(D[v])}, although {name[order[0]]} is nearer, at {said(D[order[0]])}."
    else:
        reason += ", and this time none is nearer."
    if others := [name[w] for w in right if w != v]:
        reason += f" At the same distance, {listed(others)} would be as safe."
    answers = vertices(view.words, order, right)
    yield Question("settles", moment, end + 1, "Which vertex is settled next?", answers, reason)
