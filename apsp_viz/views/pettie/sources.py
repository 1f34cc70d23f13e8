"""Chapter 3: VISIT from the watched source, and every other source in one step."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from ...algorithms.events import Event
from ...algorithms.pettie import events as told
from ...graphs.lengths import Scaled
from ...scene.geometry import Arc
from ...scene.marks import Box, Key, Panel, Scene
from ...scene.panels import counters, panel, pseudocode
from ..distances import DistanceTable
from ..words import counted
from .buckets import BucketsPanel
from .chapter import TITLE, Chapter, two_rows
from .focus import Focus, focus_of
from .graph import NESTING
from .narration import Narrator
from .order import order_panel
from .pseudocode import VISIT
from .state import Visiting
from .tree import Look, TreePanel

_TOP = 304
_WATCHING = (
    Key("box", "active", "this step"),
    Key("vertex", "related", "call stack"),
    Key("box", "open", "a call's interval"),
    Key("box", "related", "eligible bucket"),
    Key("vertex", "settled", "settled"),
    Key("box", "candidate", "sure to drop, or overtaken"),
)
_PASSING = (
    Key("vertex", "source", "source"),
    Key("vertex", "active", "settled before a nearer vertex"),
    Key("edge", "settled", "shortest path"),
    Key("box", "active", "new distance"),
)


class _Sources(Chapter):
    @cached_property
    def tree(self) -> TreePanel:
        return TreePanel(self.slot["tree"], self.story)

    @cached_property
    def table(self) -> DistanceTable:
        return DistanceTable(self.stage.view, self.slot["table"])

    @cached_property
    def _rows(self) -> list[list[Scaled | None]]:
        return [list(row) for row in self.stage.view.run.working.distances]

    def known(self, done: int) -> list[list[Scaled | None]]:
        """Give the table once ``done`` sources have finished."""
        blank: list[Scaled | None] = [None] * self.story.n
        return self._rows[:done] + [blank] * (self.story.n - done)

    def graph(
        self,
        vertices: Mapping[int, str],
        edges: Mapping[Arc, str],
        D: Mapping[int, Scaled],
        regions: Sequence[tuple[int, int, str]] = (),
        tentative: frozenset[str] = frozenset(),
    ) -> Panel:
        """Draw G with D-values, or as it was given if there are none to show."""
        brief = self.words.brief
        stage, G = self.stage, self.stage.map("visit", self.slot["G"])
        texts, title = (stage.texts, f"{stage.title}, with D-values") if D else (stage.given, "G")
        drawn = [
            mark._replace(role="plain") if isinstance(mark, Box) and mark.id in tentative else mark
            for mark in G.drawing.marks(vertices, edges, texts, notes={v: brief(D[v]) for v in D})
        ]
        if not G.drawing.labelled:
            title = title.removesuffix(", with D-values")
        return panel("G", title, self.slot["G"], G.marks(drawn, regions), G.drawing.caption)


class Watching(_Sources):
    SLOTS = two_rows(_TOP, {"G": 505, "tree": 375, "code": 372}, {"buckets": 886, "table": 372})

    @cached_property
    def buckets(self) -> BucketsPanel:
        return BucketsPanel(self.slot["buckets"], self.story)

    def scene(self, state: Visiting, event: Event) -> Scene:
        story, s = self.story, self.story.watched
        focus, path = focus_of(state, event, story), state.path(story)
        roles = {x: "settled" for x in range(len(story.nodes)) if state.has_finished(story, x)}
        roles |= dict.fromkeys(path, "related") | focus.nodes
        known = self.known(s)
        known[s] = [d if v in state.settled else None for v, d in enumerate(self._rows[s])]
        fresh = [(s, focus.node)] if isinstance(event, told.VertexSettled) else []
        formed, calls = len(story.nodes) - story.n, counted(state.calls, "call")
        panels = [
            self._G(state, focus, path),
            self.tree.panel(formed, Look(roles, path), focus.node, f"{calls} so far"),
            pseudocode(
                "Pseudocode", self.slot["code"], VISIT, [focus.line], "the paper's section 4.2"
            ),
            self.buckets.panel(state, focus),
            self.table.panel(known, fresh, (s, next(reversed(state.settled), s))),
        ]
        narration = Narrator(story, self.stage.view).tell(state, event)
        return Scene(f"{TITLE} · VISIT from {story[s].name}", narration, panels, _WATCHING)

    def _G(self, state: Visiting, focus: Focus, path: list[int]) -> Panel:
        story = self.story
        vertices = dict.fromkeys(state.settled, "settled")
        vertices |= {v: role for v, role in focus.nodes.items() if v < story.n}
        edges = {(u, v): "settled" for v, u in state.before.items() if v in state.settled}
        nested = [x for x in path[1:] if story[x].children][-NESTING:]
        regions = [(x, k, "lit" if x == nested[-1] else "muted") for k, x in enumerate(nested)]
        unsettled = (v for v in state.D if v not in state.settled and vertices.get(v) != "active")
        tentative = frozenset(f"n{v}" for v in unsettled)
        return self.graph(vertices, edges | focus.edges, state.D, regions, tentative)


class Passing(_Sources):
    SLOTS = two_rows(_TOP, {"G": 505, "tree": 375, "counters": 372}, {"order": 886, "table": 372})

    def source(self, s: int) -> Scene:
        """Show all that the search from s did."""
        story, run, cost = self.story, self.stage.view.run, self.story.costs[s]
        d, name = story.settled[s], story[s].name
        early = [v for v in d if story.overtaken(s, v) is not None]
        roles = dict.fromkeys(d, "settled") | dict.fromkeys(early, "active") | {s: "source"}
        edges = {(run.working.path(s, v)[-2], v): "settled" for v in d if v != s}
        values = {
            f"VISIT calls, under 5n = {5 * story.n}": cost.calls,
            "comparisons": cost.comparisons,
            "additions": cost.additions,
            "shared, one-time comparisons": run.counts["one_time_comparisons"],
            "shared, one-time additions": run.counts["one_time_additions"],
        }
        panels = [
            self.graph(roles, edges, d),
            self._tree(roles, s),
            self._counters({"sources done": f"{s + 1} of {story.n}", **values}, "This source"),
            order_panel(self.slot["order"], story, s),
            self.table.panel(self.known(s + 1), [(s, v) for v in reversed(range(story.n))]),
        ]
        opening = (
            f"From {name}, {counted(cost.calls, 'call')} of VISIT settled "
            f"{counted(len(d), 'vertex', 'vertices')}"
        )
        narration = f"{opening}, this time in order of {story.measure}."
        if early:
            narration = f"{opening}, with {story.names(early)} ahead of a nearer vertex."
        return Scene(f"{TITLE} · source {name}", narration, panels, _PASSING)

    def result(self) -> Scene:
        story, counts = self.story, self.stage.view.run.counts
        values = {
            "VISIT calls": counts["visit_calls"],
            "comparisons, one-time": counts["one_time_comparisons"],
            "comparisons, all sources": counts["source_comparisons"],
            "additions, one-time": counts["one_time_additions"],
            "additions, all sources": counts["source_additions"],
        }
        panels = [
            self.graph({}, {}, {}),
            self._tree({}, len(story.nodes) - 1),
            self._counters(values, "In all"),
            order_panel(self.slot["order"], story, story.watched if story.n else None),
            self.table.panel(self.known(story.n), (), (story.watched, 0)),
        ]
        early = sum(
            story.overtaken(s, v) is not None for s, d in enumerate(story.settled) for v in d
        )
        narration = (
            f"One hierarchy served {counted(story.n, 'source')}, and every distance is known. Of "
            f"{counted(sum(map(len, story.settled)), 'vertex', 'vertices')} settled in all, "
            f"{early or 'none'} came ahead of a nearer one."
        )
        return Scene(f"{TITLE} · result", narration, panels, _PASSING[:2])

    def _tree(self, roles: Mapping[int, str], focus: int) -> Panel:
        formed = len(self.story.nodes) - self.story.n
        return self.tree.panel(formed, Look(roles), focus)

    def _counters(self, values: Mapping[str, object], title: str) -> Panel:
        return counters(self.slot["counters"], values, title=title)
