"""The bucket arrays of the active nodes, one lane each, above a shared distance axis."""

from collections.abc import Iterator

from ...graphs.lengths import Scaled
from ...scene.marks import REGIONS, VERTICES, Arrow, Box, Curve, Mark, Panel, Slot, Text
from ...scene.panels import HEADING, PAD, panel
from ...scene.text import plain, width
from .focus import Focus
from .pages import Page, Pages
from .ruler import spaced
from .state import Visiting, bounds
from .story import Story

_AXIS = 26  # The room for the axis and its labels.
_SMALL = 12


class BucketsPanel:
    def __init__(self, slot: Slot, story: Story) -> None:
        self.slot, self.story = slot, story
        names = [node.short for node in story.nodes]
        self.size = 16 if story.n <= 12 and max(map(len, names[: story.n])) <= 2 else 13
        self.chip = max(round(max(width(name, self.size, True) for name in names)) + 8, 28)
        norms = [self._norm(x) for x in range(story.n, len(names))]
        self.left = PAD + 8 + max((width(text, 13) for text in norms), default=0)
        self.tray = max(2 * self.chip + 7 if self.chip < 44 else self.chip + 7, 80)
        self.right = slot.w - PAD - self.tray - 14
        self.floor = slot.h - _AXIS
        self.pages = Pages(story, self.right - self.left, self.chip)

    def _norm(self, x: int) -> str:
        return f"NORM {self.story.words.brief(self.story[x].norm, 6)}"

    def panel(self, state: Visiting, focus: Focus) -> Panel:
        story, page = self.story, self.pages.at(state.moment)
        nodes = sorted({x for x, _ in page.chips}, key=story.address)
        pitch = min((self.floor - HEADING - 2) // max(len(nodes), 1), 120)
        tops = {x: self.floor - (len(nodes) - k) * pitch for k, x in enumerate(nodes)}
        marks: list[Mark] = [*self._axis(state, focus, page), *self._bands(state, page, tops)]
        for x, top in tops.items():
            marks += self._lane(state, focus, page, x, Slot(self.left, top, 0, min(pitch - 6, 70)))
        whole = all(
            sum(it[0] == x for it in page.chips) == self.pages.arrays[x].count for x in nodes
        )
        caption = ("" if whole else "some buckets left out; ") + "the axis is not to scale"
        title = f"Buckets, by {story.measure} from {story[story.watched].name}"
        return panel("buckets", title, self.slot, marks, caption)

    def _span(self, page: Page, x: int, k: int) -> tuple[float, float]:
        start, end = bounds(self.pages.arrays[x], k)
        return self.left + page.x[start], page.x[end] - page.x[start]

    def _axis(self, state: Visiting, focus: Focus, page: Page) -> Iterator[Mark]:
        """Label the ends of the buckets: first those of this step, then those of the calls."""
        brief = self.story.words.brief
        y = self.floor
        yield Arrow("axis", Curve.straight(self.left - 4, y, self.right + 12, y))
        calls = [
            (x, state.current[x]) for x in reversed(state.path(self.story)) if x in state.current
        ]
        place = {end: k for k, end in enumerate(page.x)}
        labels: dict[Scaled, Text] = {}
        for x, k in (*focus.buckets, *calls, *page.chips):
            role = "heading" if (x, k) in (*focus.buckets, *calls[:1]) else "plain"
            for end in bounds(state.arrays[x], k) if x in state.arrays else ():
                if end in place and end not in labels:
                    id, at = place[end], self.left + page.x[end]
                    labels[end] = Text(f"end{id}", at, y + 14, brief(end), role, 14, "middle")
                    yield Arrow(f"tick{id}", Curve.straight(at, y - 4, at, y + 4), head=False)
        yield from spaced(labels.values(), self.slot.w)

    def _bands(self, state: Visiting, page: Page, tops: dict[int, float]) -> Iterator[Mark]:
        """Carry each call's interval down from its parent's bucket, and the last to the axis."""
        path = [x for x in state.path(self.story) if (x, state.current.get(x)) in page.chips]
        for x, y in zip(path, [*path[1:], None], strict=False):
            left, w = self._span(page, x, state.current[x])
            h = (self.floor if y is None else tops[y]) - tops[x]
            yield Box(f"band{x}", left, tops[x], w, h, role="lit", radius=0, layer=REGIONS)

    def _lane(self, state: Visiting, focus: Focus, page: Page, x: int, at: Slot) -> Iterator[Mark]:
        story, called = self.story, x in state.path(self.story)
        look = "active" if called else "heading" if x in state.arrays else "muted"
        yield Text(f"name{x}", PAD, at.y + at.h / 2 - 10, story[x].short, look, 18)
        yield Text(f"norm{x}", PAD, at.y + at.h / 2 + 12, self._norm(x), "muted", 13)
        if x not in state.arrays:
            return
        homes: dict[int | None, list[int]] = {}
        for y in story[x].children:
            homes.setdefault(state.bucket.get(y), []).append(y)
        current = state.current.get(x, -1)
        for k in (k for node, k in page.chips if node == x):
            left, w = self._span(page, x, k)
            role = "rejected" if k < current else "open" if called and k == current else "plain"
            box = Box(f"bucket{x}-{k}", left + 1, at.y, w - 2, at.h, role=role)
            box = box._replace(role=focus.buckets.get((x, k), role))
            yield from self._holder(state, focus, box, str(k), homes.get(k, []))
        tray = Box(f"tray{x}", self.right + 14, at.y, self.tray, at.h, role="muted")
        if None in homes:
            yield from self._holder(state, focus, tray, "unfiled", homes[None])

    def _holder(
        self, state: Visiting, focus: Focus, box: Box, label: str, children: list[int]
    ) -> Iterator[Mark]:
        """Draw a box with as many of its children as fit, from left to right."""
        story, path = self.story, state.path(self.story)
        roles = {y: self._role(state, focus, path, y) for y in children}
        urgency = ["active", "related", "candidate", "plain", "muted", "settled"]
        room = int((box.w - 3) // self.chip)
        shown = set(sorted(children, key=lambda y: urgency.index(roles[y]))[:room])
        more = f"+{len(children) - len(shown)}" if len(shown) < len(children) else ""
        yield box
        if width(label, _SMALL) + 6 <= box.w:
            yield Text(f"{box.id}-label", box.x + 4, box.y + 9, label, "muted", _SMALL)
        if more and width(label + more, _SMALL) + 8 <= box.w:
            yield Text(f"{box.id}-more", box.x + box.w - 2, box.y + 9, more, "plain", _SMALL, "end")
        h = min(box.h - 20, 30)
        for k, y in enumerate(y for y in children if y in shown):
            at = box.x + 3 + k * self.chip, box.y + (box.h + 14 - h) / 2, self.chip - 2, h
            node, role = story[y], roles[y]
            yield Box(
                f"child{y}", *at, node.short, role, self.size, plain(node.name), radius=9
            )._replace(layer=VERTICES)

    def _role(self, state: Visiting, focus: Focus, path: list[int], y: int) -> str:
        withheld = state.bucket.get(y, 0) is None
        if y in focus.nodes:
            return focus.nodes[y]
        if y in path:
            return "related"
        if state.has_finished(self.story, y):
            return "settled"
        return "candidate" if withheld else "plain" if y in state.bucket else "muted"
