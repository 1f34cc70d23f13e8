"""Questions on filing a child: what its hint allows, and which bucket it gets, if any."""

from collections.abc import Iterator

from ...algorithms.pettie import events as told
from ...graphs.lengths import INF
from ..question import Answer, Question, choice
from .ideas import NARROW, RESUME, WAIT
from .narration import bucket_range, interval
from .state import Visiting, bounds
from .view import PettieView

EXACT_HINT = "Takes the hint for an exact distance."
NO_HINT = "Files by the D-value alone, whatever the hint allows."
FINAL_ONLY = "Keeps a child outside until its D-value is sure to be final."
CLOSED = "Counts a bucket's upper end as part of it."
ROUNDS_UP = "Rounds the D-value up to the next bucket."
FROM_ZERO = "Measures the buckets from 0, not from the node's start."
STAYS = "Leaves a child where it was when its D-value drops."
AT_ONCE = "Puts a child in the current bucket, whatever its D-value."
DROPS = "Takes a child for finished when its call returns."

_MEANING = "Hints count half buckets, and may be 1 too high or 3 too low."


class Lane:
    """The buckets of the node x, as answers. Those that are in view can be clicked."""

    def __init__(self, view: PettieView, state: Visiting, x: int) -> None:
        self.words, self.x, self.array = view.words, x, state.arrays[x]
        shown = "buckets" in view.watching.layout
        self._shown = view.watching.buckets.pages.at(state.moment).chips if shown else {}

    def span(self, k: int) -> str:
        return interval(self.words, *bounds(self.array, k))

    def answer(self, k: int | None, slip: str = "", feedback: str = "") -> Answer:
        """None stands for no bucket."""
        if k is None:
            shown = any(x == self.x for x, _ in self._shown)
            return Answer("outside", not slip, f"buckets/tray{self.x}" * shown, slip, feedback)
        target = f"buckets/bucket{self.x}-{k}" * ((self.x, k) in self._shown)
        text = f"bucket {k}" if target else f"bucket {k}, {self.span(k)}"
        return Answer(text, not slip, target, slip, feedback)


class Filing:
    def __init__(
        self,
        view: PettieView,
        state: Visiting,
        moment: int,
        event: told.ChildFiled | told.ChildWithheld,
    ) -> None:
        story = view.story
        self.view, self.state, self.moment, self.event = view, state, moment, event
        self.x, self.y = story.number[event.node], story.number[event.child]
        self.lane, self.name = Lane(view, state, self.x), story[self.y].name
        # Without a hint, the event's ``last`` only ends the run that lazy bucketing has reached.
        self.last = self.lane.array.count - 1 if event.hint is None else event.last
        self.hint = f"hint({story[story.watched].name}, {self.name}) = {event.hint}"
        self.D = f"D({self.name}) = {view.words.said(event.distance)}"

    def allowed(self, task: str) -> Iterator[Question]:
        """Ask for the eligible buckets, unless the step before has the same ones lit."""
        event, before = self.event, self.view.events[self.moment - 1]
        hint, top, right = event.hint, self.lane.array.count - 1, (event.first, event.last)
        filing = isinstance(before, told.ChildFiled | told.ChildWithheld) and before
        if hint is None or (filing and (filing.first, filing.last) == right):
            return
        around, half = (min(max(hint - 1, 0), top), min(hint + 1, top)), min(hint // 2, top)
        halves = f"A hint counts half buckets, so {hint} points near bucket {half}"
        wrong = {
            (half, half): (EXACT_HINT, f"{halves}. But it is rough, so neighbours stay possible."),
            (0, top): (NARROW.slip, f"{halves}, and spares the search of all {top + 1}."),
            around: (NARROW.slip, f"{halves}, not near bucket {hint}."),
        }
        yield Question(
            "allowed",
            self.moment,
            self.moment + 1,
            f"In {self.view.story[self.x].name}, {self.hint}. {_MEANING} {task}",
            tuple(
                Answer(bucket_range(*it), it == right, "", *(() if it == right else wrong[it]))
                for it in sorted({right, *wrong})
            ),
            f"{halves}. It is only rough, so it allows {bucket_range(*right)}.",
            NARROW.name,
            surprise=around != right,
            hint="A hint is a rough distance from the node's start, counted in half buckets.",
        )

    def bucket(self, task: str) -> Iterator[Question]:
        """Ask where the child goes. Under a NORM of ∞ there is only one place."""
        event, lane, said = self.event, self.lane, self.view.words.said
        if lane.array.width == INF:
            return
        right = event.bucket if isinstance(event, told.ChildFiled) else None
        x, end = self.view.story[self.x].name, said(bounds(lane.array, self.last)[1])
        known = f"{self.D}, and the last bucket of {x} is number {self.last}."
        reason = f"{self.D}, but its true distance is below {end}, where the last bucket ends."
        if lane.answer(self.last).target:  # The picture shows where the buckets end.
            known = f"{self.D}, and {self.name} is a child of {x}."
        if event.hint is not None:
            known = f"{self.D}, and in {x}, {self.hint}. {_MEANING}"
            reason = f"{self.D}, but by its hint the true distance is below {end}."
        reason += f" So D will drop, and {self.name} waits outside."
        if right is not None:
            reason = f"{self.D} lies in {lane.span(right)}, which is bucket {right} of {x}."
        places: dict[int | None, Answer] = {right: lane.answer(right)}
        for k, slip, feedback in self._slips(right, end):
            if k is None or 0 <= k < lane.array.count:
                places.setdefault(k, lane.answer(k, slip, feedback))
        yield Question(
            "bucket",
            self.moment,
            self.moment + 1,
            f"{known} {task.format(self.name)}",
            tuple(places[k] for k in sorted(places, key=lambda k: INF if k is None else k)),
            reason,
            WAIT.name,
            surprise=right is None,
            hint="Hold the D-value against the ends of the buckets that the child may take.",
            routine=right is not None
            and (right == self.state.bucket.get(self.y) or event.distance == lane.array.distance),
        )

    def _slips(self, right: int | None, end: str) -> Iterator[tuple[int | None, str, str]]:
        event, lane, D, said = self.event, self.lane, self.D, self.view.words.said
        start, width = int(lane.array.origin), int(lane.array.width)
        k, beyond = divmod(int(event.distance) - start, width)

        def misses(bucket: int) -> str:
            return f"Bucket {bucket} is {lane.span(bucket)}, and {D} lies outside it."

        if right is None:
            yield self.last, WAIT.slip, f"{misses(self.last)} No bucket is needed until D drops."
            if event.hint is not None:
                yield k, NO_HINT, f"The hint puts the true distance below {end}, so {D} won't last."
        else:
            yield None, FINAL_ONLY, f"{D} is below {end}, so it may be final. It needs a bucket."
            if beyond:
                yield k + 1, ROUNDS_UP, f"{misses(k + 1)} VISIT would come to it too late."
            else:
                yield k - 1, CLOSED, f"{misses(k - 1)} An upper end belongs to the next bucket."
            if (old := self.state.bucket.get(self.y)) is not None:
                yield old, STAYS, f"{misses(old)} A child moves when its D-value drops."
            if event.hint is not None:
                yield event.hint, NARROW.slip, f"{misses(event.hint)} A hint counts half buckets."
            naive = int(event.distance) // width
            yield naive, FROM_ZERO, f"{misses(naive)} These buckets start at {said(start)}."
        current = self.state.current.get(self.x, 0)
        yield current, AT_ONCE, f"{misses(current)} Its turn has not come."


def deferral(view: PettieView, state: Visiting, moment: int, event: told.ChildDeferred) -> Question:
    """Have a child put back whose call has ended unfinished."""
    story, k = view.story, event.bucket
    lane, y = Lane(view, state, story.number[event.node]), story[story.number[event.child]]
    left = story.names([v for v in y.members if v not in state.settled], 3)
    start, stop = bounds(lane.array, k - 1)
    end = view.words.said(stop)
    return Question(
        "defer",
        moment,
        moment + 1,
        f"VISIT({y.name}, {lane.span(k - 1)}) has returned. Put {y.name} where it belongs.",
        choice(
            lane.answer(k - 1, RESUME.slip, f"{y.name} has nothing left below {end}."),
            lane.answer(k),
            Answer("nowhere", False, "", DROPS, f"{y.name} still has {left} to settle."),
        ),
        f"{y.name} still has {left} to settle, at {end} or beyond, so it moves on one bucket.",
        RESUME.name,
        surprise=True,
        hint="Is any of its vertices unsettled, and could that one lie in this bucket?",
        routine=not any(start <= story.settled[story.watched][v] < stop for v in y.members),
    )
