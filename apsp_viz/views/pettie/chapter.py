"""What the chapters share."""

from collections.abc import Mapping
from typing import Any, ClassVar

from ...scene.frame import GAP, PANELS_HEIGHT, row
from ...scene.marks import Slot
from ..reweighting import ReweightingChapter
from ..view import View
from .graph import Atlas, Map
from .story import Story

TITLE = "Pettie"


def two_rows(
    height: float, top: Mapping[str, float], bottom: Mapping[str, float]
) -> dict[str, Slot]:
    return {**row(0, height, **top), **row(height + GAP, PANELS_HEIGHT - height - GAP, **bottom)}


class Stage:
    """The run's lengths, and its drawings: one each for the hierarchy, the hints and VISIT."""

    def __init__(self, view: View[Any], story: Story, reweighting: ReweightingChapter) -> None:
        brief = view.words.brief
        self.view, self.story, self.lengths = view, story, reweighting.after
        self.given = {arc: brief(length) for arc, length in reweighting.before.items()}
        self.texts = {arc: brief(length) for arc, length in self.lengths.items()}
        self.title = "G, reweighted" if view.graph.has_negative_arc else "G"
        self._atlas = Atlas(view.graph, story)
        arcs = {arc: {text, self.given[arc]} for arc, text in self.texts.items()}
        hinted = {arc: texts | story.edge_texts.get(arc, set()) for arc, texts in arcs.items()}
        D = {*story.offers, *(d for row in story.settled for d in row.values())}
        self._needs = {
            "growth": (arcs, set[str]()),
            "hints": (hinted, {brief(d) for d in story.to_hinted}),
            "visit": (arcs, {brief(d) for d in D}),
        }

    def map(self, use: str, slot: Slot) -> Map:
        return self._atlas.map(use, slot, *self._needs[use])


class Chapter:
    SLOTS: ClassVar[Mapping[str, Slot]]

    def __init__(self, stage: Stage) -> None:
        self.stage, self.story, self.words = stage, stage.story, stage.view.words
        self.slot = stage.view.slots(self.SLOTS)
