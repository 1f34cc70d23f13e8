"""For each idea, the question of why its step is safe."""

from collections.abc import Iterator

from ...algorithms.pettie import events as told
from ...graphs.lengths import INF
from ..idea import Idea
from ..question import Answer, Question
from .ask_filing import EXACT_HINT
from .ask_merging import NO_CYCLES
from .ask_settling import resumed
from .ideas import EARLY, MERGE, NARROW, RESUME, WAIT
from .narration import bucket_range
from .state import Visiting, bounds
from .view import PettieView

ALL_EQUAL = "Takes vertices that are grouped together for equally far."
REOPENS = "Thinks that a settled vertex can be corrected later."
NEVER_FINAL = "Doubts that the nearest D-value is final."
ALREADY_FINAL = "Takes a tentative D-value for final."
UNREACHABLE = "Takes a vertex that has to wait for one that cannot be reached."
ONE_EACH = "Thinks that a call settles at most one vertex."
TOO_FEW = "Thinks that a node can run out of buckets."


def _why(
    idea: Idea, moment: int, until: int, prompt: str, right: str, *wrong: tuple[str, str, str]
) -> Question:
    """Each ``wrong`` reason comes with its slip and its feedback."""
    answers = Answer(right, True), *(Answer(text, False, "", *rest) for text, *rest in wrong)
    return Question("why", moment, until, prompt, answers, right, idea.name)


def merges(view: PettieView, moment: int, event: told.NodeFormed) -> Iterator[Question]:
    if not 0 < event.norm < INF:
        return
    story, limit = view.story, view.words.said(2 * event.norm)
    x = story[story.number[event.node]]
    children = story.names(sorted(x.children, key=lambda y: min(story[y].members)))
    yield _why(
        MERGE,
        moment,
        moment + 1,
        f"{children} are about to become one node. What allows that?",
        f"Edges under {limit} lead from each to the others, by some way.",
        (
            f"Edges under {limit} join them up, in one direction or the other.",
            MERGE.slip,
            f"It matters: with no way back under {limit}, a distance inside would have no bound.",
        ),
        (
            f"A direct edge under {limit} runs each way, as a merge requires.",
            NO_CYCLES,
            f"Any round trip by edges under {limit} will do, through however many parts.",
        ),
        (
            f"Edges under {limit} put them equally far from a source.",
            ALL_EQUAL,
            f"They are only close: their distances may differ by {view.words.said(x.diam)}.",
        ),
    )


def overtakes(
    view: PettieView, state: Visiting, moment: int, event: told.VertexSettled
) -> Iterator[Question]:
    story, said = view.story, view.words.said
    nearer = story.overtaken(story.watched, event.vertex)
    if nearer is None or nearer not in state.D:
        return
    x, at, near = story[story.fork(event.vertex, nearer)], event.distance, state.D[nearer]
    if near != story.settled[story.watched][nearer] or state.path(story)[-1] != event.vertex:
        return  # Edges of length 0 are in play, which the reasons do not speak of.
    v, w = story[event.vertex].name, story[nearer].name
    back = "does not exist" if x.norm == INF else f"costs at least {said(x.norm)}"
    yield _why(
        EARLY,
        moment,
        moment + 1,
        f"{v} is about to be settled at {said(at)}, while {w} waits at {said(near)}. "
        "Why is that safe?",
        f"{w} lies right of {v} in {x.name}, so a way back to {v} {back}.",
        (
            f"If {w} offers less than {said(at)} later, {v} is settled once more.",
            REOPENS,
            f"No vertex is settled twice. {said(at)} has to be right already.",
        ),
        (
            f"{w} may still drop below {said(near)}, so it has to wait for {v}.",
            NEVER_FINAL,
            f"{said(near)} is the least D-value, so it is final. {w} waits only for its turn.",
        ),
        (
            f"{v} and {w} share a bucket of {x.name}, so their true distances are equal.",
            ALL_EQUAL,
            f"A bucket is an interval. {said(at)} and {said(near)} are both true distances.",
        ),
    )


def stops(view: PettieView, state: Visiting, moment: int, event: told.ChildDeferred) -> Question:
    story = view.story
    y = story[story.number[event.child]]
    end = view.words.said(bounds(state.arrays[story.number[event.node]], event.bucket)[0])
    v = next(story[it].name for it in y.members if it not in state.settled)
    return _why(
        RESUME,
        moment,
        resumed(view, moment, event.child),
        f"The call for {y.name} is about to end with {v} unsettled. Why does it not go on?",
        f"From {end} on, a way through a sibling of {y.name} might be shorter.",
        (
            f"{y.name} has no buckets from {end} on, and must first be given more.",
            TOO_FEW,
            f"The buckets of {y.name} were laid once, and span all its distances.",
        ),
        (
            f"{v} was not reached below {end}, so the source cannot reach it.",
            UNREACHABLE,
            f"The vertices of {y.name} all reach each other. {v} just lies at {end} or beyond.",
        ),
        (
            f"A call for {y.name} ends once it settles a vertex.",
            ONE_EACH,
            f"It settles every vertex of {y.name} that lies in its interval, up to {end}.",
        ),
    )


def files(
    view: PettieView, state: Visiting, moment: int, event: told.ChildFiled | told.ChildWithheld
) -> Iterator[Question]:
    story, said = view.story, view.words.said
    array, y = state.arrays[story.number[event.node]], story[story.number[event.child]].name
    D, hint = said(event.distance), event.hint
    if isinstance(event, told.ChildWithheld):
        end = said(bounds(array, event.last)[1])
        yield _why(
            WAIT,
            moment,
            moment + 1,
            f"D({y}) = {D}, and {y} is about to get no bucket. Why is that safe?",
            f"Its true distance is below {end}, so a shorter way will file it in time.",
            (
                f"When VISIT gets to {end}, it adds buckets until one of them holds {D}.",
                WAIT.slip,
                f"No bucket is ever added. {y} will be settled before VISIT gets to {end}."
                if len(event.child) == 1
                else f"No bucket is ever added. VISIT will enter {y} before it gets to {end}.",
            ),
            (
                f"Its true distance is {D}, so it can be settled after all the buckets.",
                ALREADY_FINAL,
                f"{D} is only the best way so far. The true distance is below {end}.",
            ),
            (
                f"A D-value of {end} or more marks it as out of the source's reach.",
                UNREACHABLE,
                f"A path of length {D} is known already, and a shorter one is to come.",
            ),
        )
    elif hint and hint != event.bucket and event.last - event.first + 1 < array.count:
        yield _why(
            NARROW,
            moment,
            moment + 1,
            f"Of {array.count} buckets, only {bucket_range(event.first, event.last)} will be tried "
            f"for {y}, whose hint is {hint}. Why is that enough?",
            f"The hint tells roughly where {y} truly lies in its node.",
            (
                f"The hint is the number of the bucket that {y} belongs in.",
                NARROW.slip,
                f"It counts half buckets: the hint is {hint}, and the bucket is {event.bucket}.",
            ),
            (
                f"The hint is the distance from the source to {y}.",
                EXACT_HINT,
                f"{hint} comes from rounded lengths. With exact hints, no search would be needed.",
            ),
            (
                f"The hint shows that D({y}) has stopped dropping, at {D}.",
                ALREADY_FINAL,
                "A D-value may drop after it is filed. The hint only tells roughly where it ends.",
            ),
        )
