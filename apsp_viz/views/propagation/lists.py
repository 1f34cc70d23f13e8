"""The lists S_v, one row each, with the pointers into them, best[v] and ψ's answer."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from ...scene.geometry import Arc
from ...scene.marks import FRONT, Box, Mark, Panel, Shape, Slot, Text
from ...scene.panels import HEADING, PAD, panel, tag
from ...scene.table import window
from ...scene.text import sub, width
from ..words import Words
from .focus import Focus
from .state import Entry, State

_SIZE, _TAG_SIZE = 16, 13
_MIN_ROW = 41
_SENTINEL = "(–, ∞)"


class ListsPanel:
    """Cells have the ids s2-0 (list, position), and pointers p2-3 (tail, head)."""

    def __init__(
        self, slot: Slot, words: Words, lengths: Collection[str], pointers: Collection[Arc]
    ) -> None:
        """Make room for any of ``lengths`` in a pair, and for every pointer that will exist."""
        self.slot, self.words, self.short, self.name = slot, words, words.short, words.name
        self.n = n = len(words.short)
        longest = max([width(text, _SIZE, True) for text in lengths] + [14])
        widest = max((width(name, _SIZE, True) for name in self.short), default=0)
        least = max(width(f"({words.between})", _SIZE, True) + widest + longest + 12, 72)
        self.left = PAD + 20 + widest * 0.8
        self.psi_w = max(longest + 16, 52)
        self.best_w = round(least)
        self.psi_x = slot.w - PAD - self.psi_w
        self.best_x = self.psi_x - self.best_w - 6
        across = self.best_x - 14 - self.left
        self.columns = max(1, min(n, int(across // least)))
        self.pitch = min(across // self.columns, max(least, 130))
        down = slot.h - HEADING - 2
        self.rows = max(1, min(n, int(down // _MIN_ROW)))
        self.row_h = min(down // self.rows, 76)
        self.cell_h = min(self.row_h - 18, max(27, self.row_h - 36))
        self.tag_w = max((width(name, _TAG_SIZE, True) for name in self.short), default=0) + 8
        self.tag_room = max(1, int((self.pitch - 6) // (self.tag_w + 2)))
        self.heads: dict[int, list[int]] = defaultdict(list)
        for u, v in sorted(pointers):
            self.heads[u].append(v)

    def panel(self, title: str, state: State, focus: Focus) -> Panel:
        rows = window(self.n, self.rows, focus.vertex or 0, focus.tail)
        # Pages overlap by one column, so that the cell a pointer has left stays in view.
        stride = max(1, self.columns - 1)
        first = max(0, min((focus.position - 1) // stride * stride, self.n - self.columns))
        columns = range(first, first + self.columns)
        marks: list[Mark] = [
            Text("best", self.best_x + self.best_w / 2, 16, "best[v]", "heading", 15, "middle"),
            Text("psi", self.psi_x + self.psi_w / 2, 16, "Π[v].δ", "heading", 14, "middle"),
        ]
        if self.rows < self.n or self.columns < self.n:
            part = f"{len(rows)} of {self.n} lists, pairs {first}–{columns[-1]}"
            marks.append(Text("window", self.best_x - 14, 16, part, "muted", 13, "end"))
        for k, u in enumerate(rows):
            y = HEADING - 4 + (k + 1) * self.row_h - self.cell_h
            marks += self._row(u, y, columns, state, focus)
            marks += self._pointers(u, y - 9.5, columns, state, focus)
        return panel("lists", title, self.slot, marks)

    def _pair(self, entry: Entry | None) -> str:
        return self.words.pair(entry.source, entry.length, short=True) if entry else _SENTINEL

    def _row(self, v: int, y: float, columns: range, state: State, focus: Focus) -> Iterator[Mark]:
        h, entries = self.cell_h, state.lists[v]
        role = "active" if v == focus.vertex else "heading"
        yield Text(f"name{v}", PAD, y + h / 2 - 1, sub("S", self.short[v]), role, 17)
        for k in columns:
            x, w = self.left + (k - columns[0]) * self.pitch, self.pitch - 4
            if k < len(entries):
                role = focus.cells.get((v, k), "settled" if k else "plain")
                hint = f"From {self.name[entries[k].source]} to {self.name[v]}"
                yield Box(f"s{v}-{k}", x, y, w, h, self._pair(entries[k]), role, _SIZE, hint)
            elif k == len(entries) and state.started:
                role = focus.cells.get((v, k), "muted")
                yield Box(f"end{v}", x, y, w, h, _SENTINEL, role, _SIZE, "The sentinel")
        text = self._pair(state.best[v]) if v in state.best else ""
        role = focus.best.get(v, "plain" if text else "muted")
        yield Box(f"best{v}", self.best_x, y, self.best_w, h, text, role, _SIZE)
        text = self.words.brief(state.psi[v]) if state.psi else ""
        role = focus.psi.get(v, "plain" if text else "muted")
        yield Box(f"psi{v}", self.psi_x, y, self.psi_w, h, text, role, _SIZE)

    def _pointers(
        self, u: int, y: float, columns: range, state: State, focus: Focus
    ) -> Iterator[Mark]:
        heads = self.heads[u]
        at: dict[int, list[int]] = defaultdict(list)
        for v in heads:
            if state.pointers.get((u, v), -1) in columns:
                at[state.pointers[u, v]].append(v)
        for position, here in at.items():
            x = self.left + (position - columns[0]) * self.pitch + 3 + self.tag_w / 2
            shown = self._shown(here, focus.vertex)
            # Where they all fit, each pointer has a lane of its own, and never shifts for another.
            lanes = heads if len(heads) <= self.tag_room else shown
            for v in shown:
                role = "candidate" if state.trial.get(v) == u else "plain"
                yield Shape(
                    f"p{u}-{v}",
                    x + lanes.index(v) * (self.tag_w + 2),
                    y,
                    tag(self.tag_w),
                    self.short[v],
                    "active" if focus.pointer == (u, v) else role,
                    _TAG_SIZE,
                    f"The pointer of {self.name[v]} into the list of {self.name[u]}",
                    layer=FRONT,
                )
            if hidden := len(here) - len(shown):
                end = x - self.tag_w / 2 + self.pitch - 8
                yield Text(f"more{u}-{position}", end, y, f"+{hidden}", "muted", _TAG_SIZE, "end")

    def _shown(self, heads: Sequence[int], acting: int | None) -> Sequence[int]:
        """Choose the pointers to draw at one cell, with room left to count the others."""
        if len(heads) <= self.tag_room:
            return heads
        count = width(f"+{len(heads)}", _TAG_SIZE)
        room = max(1, int((self.pitch - 9 - count) // (self.tag_w + 2)))
        return sorted(sorted(heads, key=lambda v: v != acting)[:room])
