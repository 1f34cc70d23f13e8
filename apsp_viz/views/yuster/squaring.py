"""Each squaring: B, its scaled copy at one level, their product, and the best so far."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import groupby
from typing import ClassVar

from ...algorithms.events import Event
from ...algorithms.yuster import events as told
from ...algorithms.yuster.matrices import Matrix, largest, min_plus
from ...algorithms.yuster.power import ceil_log2
from ...graphs.lengths import INF, Scaled
from ...scene.geometry import Arc
from ...scene.marks import Key, Panel, Scene
from ...scene.panels import Line, pseudocode
from ...scene.table import Cell
from ...scene.text import sub, sup
from ..words import brief, counted, listed, said, signed
from .stage import GRAPH, QUARTERS, UNDER_GRAPH, Chapter, heat, shaded
from .state import State

_STEP = f"{sup('2', 'r')}/R"
_CODE = (
    Line("power_started", 0, "B ← D"),
    Line("", 0, "repeat log t times:"),
    Line("squaring_started", 1, "M ← largest finite |entry| of B;  C ← ∞"),
    Line("level_started", 1, "for r ← log R to ⌈log max(M, R)⌉:"),
    Line("scaled", 2, f"B′ ← scale(B, {sup('2', 'r')}, R)", "Figure 1"),
    Line("product_found", 2, "C′ ← dist-prod(B′, B′, R)", "exact"),
    Line("level_merged", 2, f"C ← min(C, {_STEP} · C′)"),
    Line("squaring_ended", 1, "B ← C"),
)
_LINE = {"entry_scaled": "scaled", "matrix_scaled": "scaled", "level_won": "level_merged"}


@lru_cache(maxsize=4)
def _exact_square(B: told.Grid) -> Matrix:
    """Square B with no scaling, only to show what the scaling lost."""
    return min_plus(B, B).values


def _lost(state: State) -> dict[Arc, int]:
    exact = _exact_square(state.B)
    excess = {(u, v): int(state.C[u][v] - exact[u][v]) for u, v in state.won}
    return {arc: amount for arc, amount in excess.items() if amount}


class Squaring(Chapter):
    events = (
        told.PowerStarted,
        told.SquaringStarted,
        told.LevelStarted,
        told.EntryScaled,
        told.MatrixScaled,
        told.ProductFound,
        told.LevelMerged,
        told.LevelWon,
        told.SquaringEnded,
    )
    usual: ClassVar = {
        "G": GRAPH,
        **dict(zip(("B", "scaled", "product", "C"), QUARTERS, strict=True)),
        "code": UNDER_GRAPH,
    }

    def landmarks(self) -> Iterable[Event]:
        return [*self.stage.all(told.PowerStarted), *self.stage.all(told.SquaringEnded)]

    def steps(self) -> Iterator[Event]:
        """Tell the outer levels, an entry that each drops and one that it rounds, and winners."""
        stage, wanted = self.stage, True
        levels: tuple[int, ...] = ()
        for kind, run in groupby(self.stage.view.events, type):
            group = list(run)
            if isinstance(group[0], told.SquaringStarted):
                levels, wanted = group[0].levels[:3] + group[0].levels[-3:], True
            elif isinstance(group[0], told.LevelStarted):
                wanted = group[0].level in levels
            if kind is told.EntryScaled and wanted:
                entries = [it for it in group if isinstance(it, told.EntryScaled)]
                yield from stage.nearest(it for it in entries if it.scaled == INF)
                kept = [it for it in entries if it.scaled != INF]
                yield from stage.nearest([it for it in kept if it.value % it.step] or kept)
            elif kind is told.LevelWon:
                cells = [it for it in group if isinstance(it, told.LevelWon)]
                for level in sorted({it.level for it in cells})[-4:]:
                    won = [it for it in cells if it.level == level]
                    joined = [it for it in won if it.via not in (it.tail, it.head)]
                    yield from stage.nearest(joined or won)
            elif kind in self.events and wanted:
                yield from group

    def texts(self, id: str) -> Collection[str]:
        return self._texts

    @cached_property
    def _texts(self) -> Collection[str]:
        stage = self.stage
        grids = [it.matrix for it in stage.all(told.ProductFound)]
        grids.append(stage.all(told.PowerStarted)[0].matrix)
        best = {a for it in stage.all(told.LevelMerged) for row in it.matrix for a in row}
        top = max((it.level for it in stage.all(told.LevelStarted)), default=0)
        values = {a for grid in grids for row in grid for a in row}
        values |= {it.scaled for it in stage.all(told.EntryScaled)}
        return {*map(brief, values), *(self._tagged(a, top) for a in best)}

    @cached_property
    def _contested(self) -> bool:
        """Tell whether any squaring has more than one level, and so a winner to name."""
        return any(len(it.levels) > 1 for it in self.stage.all(told.SquaringStarted))

    def _tagged(self, value: Scaled, level: int) -> str:
        return sub(brief(value), level) if self._contested else brief(value)

    @cached_property
    def _largest(self) -> list[int]:
        """Give M for each squaring, from 1 on, and for D at 0."""
        first = largest(self.stage.all(told.PowerStarted)[0].matrix)
        return [first, *(it.largest for it in self.stage.all(told.SquaringStarted))]

    def scene(self, state: State, event: Event | None) -> Scene:
        assert event
        stage, vertices, edges = self.stage, {}, {}
        cell = stage.arc(event) if isinstance(event, told.EntryScaled | told.LevelWon) else None
        used: list[Arc] = []
        if cell:
            if isinstance(event, told.LevelWon):
                via = event.via
                vertices, used = {via: "related"}, [(cell[0], via), (via, cell[1])]
            vertices |= dict.fromkeys(cell, "active")
            if state.squaring == 1:  # Only then is an entry of B an edge.
                role = "related" if used else "active"
                edges = {arc: role for arc in used or [cell] if arc in stage.rounded}
        code = [_LINE.get(event.kind, event.kind)]
        title = f"approx-power, t = {self.run.hops:,} and R = {brief(self.run.resolution)}"
        panels = [
            self.G(vertices, edges),
            *self._matrices(state, event, cell, used),
            pseudocode(title, self.slot["code"], _CODE, code),
        ]
        ended = isinstance(event, told.SquaringEnded)
        return self.compose(
            self._title(state, event),
            self._narrate(state, event),
            panels,
            Key("box", "active", "this step"),
            Key("box", "related", "what it uses"),
            Key("box", "heat3", "bluer: further from 0, or in C a higher level"),
            Key("box", "candidate", "lost precision" if ended else "out of range: drops to ∞"),
        )

    def _title(self, state: State, event: Event) -> str:
        if not state.squaring:
            return "paths of few edges"
        title = f"squaring {state.squaring} of {ceil_log2(self.run.hops)}"
        if isinstance(event, told.SquaringStarted | told.LevelWon | told.SquaringEnded):
            return title
        return f"{title} · level r = {state.level.level}"

    def _matrices(
        self, state: State, event: Event, cell: Arc | None, used: list[Arc]
    ) -> list[Panel]:
        R, level, focus = self.run.resolution, state.level, cell or self.stage.pair
        begun = not isinstance(event, told.PowerStarted | told.SquaringStarted)
        scaling = cell if isinstance(event, told.EntryScaled) else None
        lost = _lost(state) if isinstance(event, told.SquaringEnded) else {}
        M = self._largest[state.squaring]

        def B(u: int, v: int) -> Cell:
            value, shown = state.B[u][v], shaded(state.B[u][v], M)
            if (u, v) in used or (u, v) == scaling:
                return shown._replace(role="related")
            if isinstance(event, told.SquaringStarted) and u != v and abs(value) == M:
                return shown._replace(role="active")
            dropped = begun and level.limit < abs(value) < INF
            return shown._replace(role="candidate") if dropped else shown

        def scaled(u: int, v: int) -> Cell:
            value = state.scaled[u][v] if state.scaled else state.cells.get((u, v))
            if value is None:  # 0 and ∞ stay as they are, with no event of their own.
                return shaded(state.B[u][v], R) if scaling and (u, v) < scaling else Cell()
            if (u, v) == scaling:
                return Cell(brief(value), "active")
            return Cell("∞", "candidate") if value == INF != state.B[u][v] else shaded(value, R)

        def product(u: int, v: int) -> Cell:
            return shaded(state.product[u][v], 2 * R) if state.product else Cell()

        def C(u: int, v: int) -> Cell:
            if (u, v) not in state.won:
                return Cell("∞" if state.squaring else "")
            r, first = state.won[u, v], state.levels[0]
            role = "candidate" if (u, v) in lost else heat(r - first, state.levels[-1] - first)
            fresh = isinstance(event, told.LevelMerged) and r == level.level
            if fresh or (used and (u, v) == cell):
                role = "active"
            hint = f"Level {r}" + (f", {said(lost[u, v])} too large" if (u, v) in lost else "")
            return Cell(self._tagged(state.C[u][v], r), role, hint)

        reach = counted(2 ** max(state.squaring - 1, 0), "edge")
        steps = f"in steps of {brief(level.step)}" if begun else ""
        return [
            self.matrix("B", f"B: up to {reach}", B, focus, "row → column"),
            self.matrix("scaled", "B′: scaled to ±R", scaled, focus, steps),
            self.matrix("product", "C′ = B′ ⋆ B′", product, focus, steps),
            self.matrix(
                "C", "C: best so far", C, focus, "small figure: winning level r" * self._contested
            ),
        ]

    def _narrate(self, state: State, event: Event) -> str:
        level, R = state.level, self.run.resolution
        match event:
            case told.PowerStarted(hops):
                if hops == 1:
                    return "With t = 1 there is nothing to square: B is D, the matrix of the edges."
                return (
                    "B starts as D, the matrix of the edges. Each min-plus squaring doubles the "
                    f"edges that a path may have, so {counted(ceil_log2(hops), 'squaring')} will "
                    f"cover the paths of up to t = {hops:,} edges."
                )
            case told.SquaringStarted(_, M, levels):
                if M <= R:
                    return (
                        f"No entry is beyond M = {said(M)} in size, and R = {said(R)} has room "
                        "for that, so one level will do and it loses nothing."
                    )
                return (
                    f"Entries reach M = {said(M)} in size, but a quick product takes only "
                    f"±R = ±{said(R)}. So B is multiplied at {len(levels)} scales, "
                    f"r = {levels[0]} to {levels[-1]}, each twice as coarse as the last."
                )
            case told.LevelStarted(r, limit, step):
                cost = "nothing is rounded" if step == 1 else f"each gains {said(step - 1)} at most"
                return (
                    f"Level r = {r} keeps the entries within ±{sup('2', r)} = ±{said(limit)} and "
                    f"counts them in steps of {_STEP} = {said(step)}, so {cost}."
                )
            case told.EntryScaled():
                return self._entry(event)
            case told.MatrixScaled():
                dropped = sum(value == INF for value in state.cells.values())
                rounded = sum(
                    value != INF and value * level.step != state.B[u][v]
                    for (u, v), value in state.cells.items()
                )
                gone = counted(dropped, "entry", "entries") if dropped else "no entry"
                return (
                    f"Every finite entry of B′ lies within ±{said(R)}: this level dropped {gone} "
                    f"to ∞, and rounded {f'{rounded:,}' if rounded else 'none'} up."
                )
            case told.ProductFound(method):
                how = "Yuval's encoding gets it from one ordinary matrix product"
                if method == "numpy":
                    how = "Yuval's encoding would be slow at this size, so NumPy tries every k"
                return f"C′(u, v) is the least B′(u, k) + B′(k, v), exactly. {how}."
            case told.LevelMerged():
                count = sum(r == level.level for r in state.won.values())
                if level.level == state.levels[0] and level.step == 1:
                    rest = "needs a coarser level, or has no" if state.levels[1:] else "has no"
                    return (
                        f"This level counts in whole units, so C takes the {count:,} finite "
                        f"entries of C′ as they are. Any other pair {rest} path of up to "
                        f"{counted(2**state.squaring, 'edge')}."
                    )
                return (
                    f"Times the step {said(level.step)}, C′ is back in units, and it improves "
                    f"{counted(count, 'cell')} of C. The others have as good a value already, or "
                    "no path in range."
                )
            case told.LevelWon():
                return self._winner(state, event)
        assert isinstance(event, told.SquaringEnded)
        lost, reach = _lost(state), counted(2**state.squaring, "edge")
        if not lost:
            return f"C becomes the new B, for paths of up to {reach}. This squaring lost nothing."
        return (
            f"C becomes the new B, for paths of up to {reach}. Scaling left "
            f"{counted(len(lost), 'cell')} above the exact B ⋆ B, by {said(max(lost.values()))} "
            f"at most; the proven limit over all squarings so far is {said(event.slack)} units."
        )

    def _entry(self, event: told.EntryScaled) -> str:
        name, value = self.stage.cell_name("B", *self.stage.arc(event)), said(event.value)
        if event.scaled == INF:
            return (
                f"{name} = {value} is beyond ±{said(event.limit)}, so it drops to ∞ and waits for "
                "a coarser level."
            )
        back = event.scaled * event.step
        cost = f"{said(back - event.value)} too much" if back > event.value else "with no loss"
        return (
            f"{name} = {value} scales to ⌈{value}/{said(event.step)}⌉ = {said(event.scaled)}, "
            f"which stands for {said(back)}: {cost}."
        )

    def _winner(self, state: State, event: told.LevelWon) -> str:
        (u, v), k = self.stage.arc(event), event.via
        place = event.level - state.levels[0]
        near = event.offers[max(0, place - 1) :][:4] if len(event.offers) > 4 else event.offers
        offers = listed([f"{said(value)} at r = {r}" for r, value in near])
        first, second = state.B[u][k], state.B[k][v]
        return (
            f"{self.stage.cell_name('C', u, v)} was offered {offers}. Level {event.level} wins, by "
            f"way of {self.words.name[k]}, where the unscaled sum is {said(first)} + "
            f"{signed(second)} = {said(first + second)}."
        )
