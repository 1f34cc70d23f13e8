"""A view's steps and chapters at each level of detail, and the scene at any of them."""

import operator
from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..scene.layout import only
from ..scene.legend import needed, with_legend
from ..scene.marks import Key, Scene
from .question import Question
from .view import Choice, Detail, View
from .words import listed

_MIN_STRIDE = 2000  # Events between checkpoints,
_MAX_CHECKPOINTS = 60  # unless that would keep more copies of the state than this.
_READ_AHEAD = 12, 120  # The most vertices, and steps, of a chapter that is laid out all at once.


class Chapter(NamedTuple):
    step: int
    name: str


class _Laid(NamedTuple):
    """A whole chapter's scenes, and the keys that they need."""

    detail: Detail
    steps: range
    scenes: list[Scene]
    keys: set[Key]


class Timeline:
    """Folds a run once, and keeps checkpoints so that any step is a short replay away."""

    questions: Sequence[tuple[int, Question]] = ()  # In a quiz, each with the step it stops at.

    def __init__(self, view: View[Any]) -> None:
        self.view = view
        self._events = events = view.events
        self._stride = max(_MIN_STRIDE, len(events) // _MAX_CHECKPOINTS)
        # A moment is a number of events applied. Each level lists the moments that are its steps.
        self._moments = [[0] for _ in Detail]
        self._openings = [(0, "Start")]
        self._chapter: _Laid | None = None
        state = view.start()
        self._checkpoints = [view.copy(state)]
        for moment, event in enumerate(events, 1):
            view.apply(state, event)
            coarsest = Detail.PHASES if moment == len(events) else view.detail(state, event)
            if coarsest is not None:
                for moments in self._moments[coarsest:]:
                    moments.append(moment)
            if name := view.chapter(state, event):
                self._openings.append((moment, name))
            if moment % self._stride == 0:
                self._checkpoints.append(view.copy(state))

    def choices(self) -> Sequence[Choice]:
        """List the menus. A quiz has none, as its questions are about one telling."""
        return () if self.questions else self.view.choices()

    def length(self, detail: Detail) -> int:
        return len(self._moments[detail])

    def moments(self, detail: Detail) -> Sequence[int]:
        """Give, for each step, the number of events that it shows."""
        return self._moments[detail]

    def chapters(self, detail: Detail) -> list[Chapter]:
        """List the chapters. One with no step at this level is left out."""
        moments = self._moments[detail]
        by_step = {bisect_left(moments, moment): name for moment, name in self._openings}
        return [Chapter(*chapter) for chapter in by_step.items()]

    def convert(self, step: int, detail: Detail, other: Detail) -> int:
        """Give the last step at the ``other`` level that doesn't come after this one."""
        return bisect_right(self._moments[other], self._moments[detail][step]) - 1

    def parting(self, other: "Timeline", detail: Detail) -> int:
        """Give the first step of this telling of a run that ``other`` doesn't have, or else 0."""
        theirs = set(other._moments[detail])
        return next((k for k, at in enumerate(self._moments[detail]) if at not in theirs), 0)

    def locate(self, step: int | str, detail: Detail) -> int:
        """Find a user's step: a number, which counts from the end if negative, or a chapter."""
        length = self.length(detail)
        if isinstance(step, str):
            chapters = self.chapters(detail)
            for chapter in chapters:
                if chapter.name.casefold() == step.casefold():
                    return chapter.step
            names = listed([chapter.name for chapter in chapters], 12)
            raise ValueError(f"There is no chapter {step!r}. This run has {names}.")
        try:
            step = operator.index(step)
        except TypeError:
            raise TypeError(
                f"A step is a whole number or a chapter's name, not {step!r}."
            ) from None
        if not -length <= step < length:
            raise IndexError(
                f"There is no step {step}: at the detail {detail.name.lower()!r} "
                f"this run has the steps 0 to {length - 1}."
            )
        return step % length

    def scenes(self, steps: Iterable[int], detail: Detail) -> Iterator[Scene]:
        """Give the scenes at these steps, in any order. Ascending order replays the least.

        The legend names what the chapter shows. Of a chapter that is too large to read ahead in,
        it names what its panels can show.
        """
        starts = [*(chapter.step for chapter in self.chapters(detail)), self.length(detail)]
        waiting: deque[int] = deque()
        drafts = self.drafts(iter(waiting.popleft, None), detail)
        for step in steps:
            step += starts[-1] * (step < 0)
            k, laid = bisect_right(starts, step), self._chapter
            chapter = range(starts[k - 1], starts[k])
            if self.view.graph.n > _READ_AHEAD[0] or len(chapter) > _READ_AHEAD[1]:
                waiting.append(step)
                yield with_legend(next(drafts), None, self.view.words.key)
                continue
            if not laid or (laid.detail, laid.steps) != (detail, chapter):
                scenes = list(self.drafts(chapter, detail))
                self._chapter = laid = _Laid(detail, chapter, scenes, needed(scenes))
            yield with_legend(laid.scenes[step - chapter.start], laid.keys, self.view.words.key)

    def drafts(self, steps: Iterable[int], detail: Detail) -> Iterator[Scene]:
        """Give the scenes as the view makes them, with no legend yet."""
        view, state, now = self.view, None, -1
        for step in steps:
            moment = self._moments[detail][step]
            checkpoint = moment // self._stride
            if not checkpoint * self._stride <= now <= moment:
                state, now = view.copy(self._checkpoints[checkpoint]), checkpoint * self._stride
            for event in self._events[now:moment]:
                view.apply(state, event)
            now = moment
            scene = view.scene(state, self._events[moment - 1] if moment else None, detail)
            yield only(scene, view.framing.panels)

    def scene(self, step: int, detail: Detail) -> Scene:
        return next(self.scenes([step], detail))

    def poster(self, step: int, detail: Detail) -> Scene:
        """Give the still for a player at this step. The start shows little, so the end stands in.

        A quiz keeps its end to itself, and shows its first question.
        """
        if step or not self.questions:
            return self.scene(step or self.length(detail) - 1, detail)
        step, question = self.questions[0]
        scene, answers = self.scene(step, detail), "  |  ".join(it.text for it in question.answers)
        title = f"Quiz · question 1 of {len(self.questions)}"
        return scene._replace(title=title, narration=f"{question.prompt}  ({answers})")
