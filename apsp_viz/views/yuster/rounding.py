"""Lengths snap up to the grid of ε/2n."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import ClassVar

from ...algorithms.events import Event
from ...algorithms.yuster import events as told
from ...scene.marks import FRONT, Arrow, Box, Curve, Key, Mark, Panel, Scene, Text
from ...scene.panels import HEADING, Line, panel, pseudocode
from ...scene.table import window
from ...scene.text import sup, width
from ..words import brief, counted, said
from .stage import G_INT, GRAPH, RIGHT, UNDER_GRAPH, W_INT, Chapter, decimal, equals
from .state import State

_MOST_STEPS = 16
_PITCH = 31
PLAN = (
    Line("round", 0, f"{W_INT}(e) ← ⌈w(e) · 2n/ε⌉ for each edge e"),
    Line("", 0, f"B ← approximately {sup('D', 't')}", "few edges"),
    Line("reweight", 0, "reweight, so that Dijkstra can run"),
    Line("sample", 0, "S ← a random sample of the vertices"),
    Line("trees", 0, "Dijkstra out of and into each s in S"),
    Line("bridge", 0, "ℓ(u, v) ← min δ(u, s) + δ(s, v)", "many edges"),
    Line("minimum", 0, "estimate ← min(B, ℓ) · ε/2n"),
)


class Rounding(Chapter):
    events = (told.GridChosen, told.EdgeRounded, told.RoundingEnded)
    usual: ClassVar = {"G": GRAPH, "grid": RIGHT, "code": UNDER_GRAPH}

    def landmarks(self) -> Iterable[Event]:
        return [*self.stage.all(told.GridChosen), *self.stage.all(told.RoundingEnded)]

    def steps(self) -> Iterable[Event]:
        """Tell the first edges that move, and two that are on the grid already."""
        edges = self.stage.all(told.EdgeRounded)
        moved = (it for it in edges if it.rounded != self.stage.units(it))
        still = (it for it in edges if it.rounded == self.stage.units(it))
        return [*islice(moved, _MOST_STEPS), *islice(still, 2)]

    def scene(self, state: State, event: Event | None) -> Scene:
        stage = self.stage
        edges = dict.fromkeys(state.cells, "settled")
        if isinstance(event, told.EdgeRounded):
            edges[stage.arc(event)] = "active"
        texts = stage.given_texts | {arc: stage.int_texts[arc] for arc in state.cells}
        ended = isinstance(event, told.RoundingEnded)
        title = G_INT if ended else f"G, becoming {G_INT}" if state.cells else "G"
        panels = [
            self.G({}, edges, texts, title),
            self._grid(len(state.cells), isinstance(event, told.EdgeRounded)),
            pseudocode("The plan", self.slot["code"], PLAN, ["round"] if event else []),
        ]
        return self.compose(
            "rounding" if event else "start",
            self._narrate(event),
            panels,
            Key("box", "active", "this step"),
            Key("vertex", "plain", "a length, between two marks of the grid"),
            Key("edge", "settled", "rounded up to whole units"),
        )

    @cached_property
    def _rows(self) -> list[list[str]]:
        """Give each edge's name, length, grid marks on either side, units and gain."""
        short, rows = self.words.short, []
        for edge in self.stage.all(told.EdgeRounded):
            (u, v), above = self.stage.arc(edge), edge.rounded * edge.unit
            marks = decimal(above - edge.unit, 7), decimal(above, 7)
            gain = "+" + decimal(above - self.stage.units(edge) * edge.unit, 7)
            rows.append([f"{short[u]}→{short[v]}", self.words.brief(edge.length), *marks])
            rows[-1] += [brief(edge.rounded), gain.replace("+≈", "≈")]
        return rows

    @cached_property
    def _columns(self) -> tuple[float, list[float]]:
        """Give the size of type, and each column's right edge. The ruler takes what is left."""
        heads, room = ["edge", "length", "", "", W_INT, "added"], self.slot["grid"].w
        for size in (18, 16, 14, 12):
            widths = [
                max(width(text, size, True) for text in column) + size
                for column in zip(heads, *self._rows, strict=True)
            ]
            if (spare := room - sum(widths) - 20) >= 150:
                break
        gap = max(0, spare - 260) / 5
        widths[3] += spare - 5 * gap
        return size, [sum(widths[: k + 1]) + gap * (k + (k < 3) / 2) for k in range(6)]

    def _grid(self, done: int, active: bool) -> Panel:
        slot, edges = self.slot["grid"], self.stage.all(told.EdgeRounded)
        size, x = self._columns
        room = slot.h - HEADING - 34
        shown = window(len(edges), int(room // _PITCH), max(done - 1, 0))
        pitch = min(46, room // max(len(shown), 1))
        marks: list[Mark] = [
            Text(f"head{k}", x[k], HEADING + 12, text, "muted", 15, "end")
            for k, text in {0: "edge", 1: "length", 4: W_INT, 5: "added"}.items()
        ]
        for place, k in enumerate(shown):
            role = "active" if active and k == done - 1 else "settled" if k < done else "plain"
            marks += self._row(k, edges[k], HEADING + 28 + (place + 0.5) * pitch, role, size)
        caption = "" if len(shown) == len(edges) else f"{len(shown)} of {len(edges):,} edges"
        return panel(
            "grid", f"The grid: ε/2n {equals(decimal(self.run.working.unit))}", slot, marks, caption
        )

    @cached_property
    def _ruler(self) -> tuple[float, float]:
        size, x = self._columns
        widest = max(width(row[3], size, True) for row in self._rows)
        return x[2] + 14, x[3] - widest - 14

    def _row(
        self, k: int, edge: told.EdgeRounded, y: float, role: str, size: float
    ) -> Iterator[Mark]:
        (name, length, below, above, units, gain), x = self._rows[k], self._columns[1]
        left, right = self._ruler
        start = right - (right - left) * float(edge.rounded - self.stage.units(edge))
        done = role != "plain"
        yield Text(
            f"name{k}", x[0], y, name, "active" if role == "active" else "plain", size, "end"
        )
        yield Text(f"length{k}", x[1], y, length, "plain", size, "end")
        yield Text(f"below{k}", x[2], y, below, "muted", size - 2 * (size > 12), "end")
        yield Text(f"above{k}", right + 14, y, above, role if done else "muted", size)
        yield Arrow(f"ruler{k}", Curve.straight(left, y, right, y), "muted", head=False)
        for side, at in enumerate((left, right)):
            yield Arrow(f"tick{k}-{side}", Curve.straight(at, y - 9, at, y + 9), head=False)
        at = right if done else start
        yield Box(f"dot{k}", at - 7, y - 7, 14, 14, role=role, radius=7, layer=FRONT)
        if done:
            if right - start >= 1:
                yield Box(f"gain{k}", start, y - 4, right - start, 8, role=role, radius=2)
            yield Text(f"units{k}", x[4], y, units, role, size, "end")
            yield Text(f"added{k}", x[5], y, gain, role, size, "end")

    def _narrate(self, event: Event | None) -> str:
        graph, epsilon, unit = self.stage.graph, self.stage.epsilon, decimal(self.run.working.unit)
        match event:
            case told.GridChosen() if graph.n:
                return (
                    f"Lengths will be counted in whole units of ε/2n {equals(unit)}, "
                    f"so the budget ε is {2 * graph.n} units: "
                    f"{graph.n} for rounding the edges, and {graph.n} for scaling."
                )
            case told.GridChosen():
                return "There are no vertices, so every chapter will be empty."
            case told.EdgeRounded(tail, head, length, _, rounded):
                edge, units = self.words.edge(tail, head), self.stage.units(event)
                given = self.words.said(length)
                if units == rounded:
                    return (
                        f"The edge {edge} is on the grid already: {given} is exactly "
                        f"{said(rounded)} units, so it gains nothing."
                    )
                way = ", which for a negative length is towards 0" if length < 0 else ""
                return (
                    f"The edge {edge} of length {given} measures {decimal(units)} units, "
                    f"and snaps up to {said(rounded)}{way}."
                )
            case told.RoundingEnded():
                return (
                    "No edge got shorter, and each gained less than one unit. A path has fewer "
                    f"than n edges, so rounding costs it less than ε/2 = {decimal(epsilon / 2)}."
                )
        return (
            f"G has {counted(graph.n, 'vertex', 'vertices')} and {counted(graph.m, 'edge')}. The "
            f"aim is to estimate every distance δ from above, with an error of at most "
            f"ε = {decimal(epsilon)}."
        )
