"""One cell of a product, followed through Yuval's encoding."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import ClassVar

from ...algorithms.events import Event
from ...algorithms.yuster import events as told
from ...graphs.lengths import INF, Scaled, show
from ...scene.marks import Box, Key, Mark, Panel, Scene, Text
from ...scene.panels import HEADING, PAD, Line, panel, pseudocode
from ...scene.table import Cell, Table
from ...scene.text import clip, sup, width
from ..words import brief, counted, said
from .stage import GRAPH, LOWER, UNDER_GRAPH, UPPER, Chapter, equals
from .state import State

_CODE = (
    Line("matrices_encoded", 0, f"X ← B′, with each a as {sup('(n+1)', 'R−a')}"),
    Line("matrices_encoded", 1, "and ∞ as 0"),
    Line("codes_multiplied", 0, "Z ← X · X", "the ordinary product"),
    Line("product_decoded", 0, "p ← the place of Z(u, v)'s first digit"),
    Line("product_decoded", 0, "C′(u, v) ← 2R − p"),
)
_STUB = 118  # Room for the names of the digits' rows.


class Encoding(Chapter):
    events = (told.MatricesEncoded, told.CodesMultiplied, told.ProductDecoded)
    usual: ClassVar = {"G": GRAPH, "codes": UPPER, "digits": LOWER, "code": UNDER_GRAPH}

    def steps(self) -> Sequence[Event]:
        """Follow the first squaring's last product, in which no entry has dropped to ∞."""
        first = takewhile(lambda it: not isinstance(it, told.SquaringEnded), self.stage.view.events)
        return [event for event in first if isinstance(event, self.events)][-3:]

    def landmarks(self) -> Iterable[Event]:
        return self.steps()[-1:]

    def scene(self, state: State, event: Event | None) -> Scene:
        assert event
        stage, (u, v), R = self.stage, self.stage.pair, self.run.resolution
        terms = [(a, state.scaled[k][v]) for k, a in enumerate(state.scaled[u])]
        places = {k: int(2 * R - a - b) for k, (a, b) in enumerate(terms) if INF not in (a, b)}
        decoded = isinstance(event, told.ProductDecoded)
        best = [k for k, place in places.items() if decoded and place == state.powers[u][v]]
        edges = {
            arc: role
            for role, middles in (("related", places), ("active", best))
            for k in middles
            for arc in ((u, k), (k, v))
            if state.squaring == 1 and arc in stage.rounded
        }
        panels = [
            self.G(dict.fromkeys(places, "related") | {u: "active", v: "active"}, edges),
            self._codes(terms, places, best, not isinstance(event, told.MatricesEncoded)),
            self._digits(Counter(places.values()), state, event),
            pseudocode("dist-prod", self.slot["code"], _CODE, [event.kind]),
        ]
        return self.compose(
            f"squaring {state.squaring} · level r = {state.level.level} · Yuval's encoding",
            self._narrate(state, event, len(places)),
            panels,
            Key("box", "related", "a way through k, and the digit that it adds to"),
            Key("box", "active", "the highest power: the smallest sum"),
        )

    def _codes(
        self,
        terms: list[tuple[Scaled, Scaled]],
        places: dict[int, int],
        best: list[int],
        multiplied: bool,
    ) -> Panel:
        (u, v), short, R = self.stage.pair, self.words.short, self.run.resolution
        base, slot = str(len(terms) + 1), self.slot["codes"]

        def code(a: Scaled) -> str:
            return "0" if a == INF else sup(base, R - a)

        columns = [
            [brief(a), brief(b), code(a), code(b), sup(base, places[k]) if k in places else "0"]
            for k, (a, b) in enumerate(terms)
        ]

        def cell(row: int, k: int) -> Cell:
            if row == 4 and not multiplied:
                return Cell()
            role = "active" if k in best else "related" if k in places else "muted"
            return Cell(columns[k][row], role)

        rows = [
            f"{M}({a}, {b})" for M in ("B′", "X") for a, b in ((short[u], "k"), ("k", short[v]))
        ]
        table = Table(slot, [*rows, "product"], short, [x for it in columns for x in it], 19)
        marks = table.marks(cell, (0, max(places, key=places.__getitem__, default=0)))
        title = f"Row {short[u]} and column {short[v]}, for each middle vertex k"
        return panel("codes", title, slot, marks, "some of the k" if table.caption else "")

    def _digits(self, digits: Counter[int], state: State, event: Event) -> Panel:
        slot, base, R = self.slot["digits"], self.stage.graph.n + 1, self.run.resolution
        name = self.stage.cell_name("Z", *self.stage.pair)
        marks: list[Mark] = []
        if not isinstance(event, told.MatricesEncoded):
            order = sorted(digits, reverse=True)
            terms = [f"{digits[p]} · " * (digits[p] > 1) + sup(str(base), p) for p in order]
            written = " + ".join(terms if len(terms) <= 5 else [*terms[:4], "…"]) or "0"
            number = sum(count * base**p for p, count in digits.items())
            total = show(number, 24 if number < 10**24 else 10)
            line = f"{written} {equals(total)}" if terms else written
            line = clip(line, 19, slot.w - 4 * PAD)
            marks.append(Text("sum", slot.w / 2, HEADING + 26, line, size=19, anchor="middle"))
            marks += self._strip(digits, isinstance(event, told.ProductDecoded))
        if isinstance(event, told.ProductDecoded) and digits:
            u, v = self.stage.pair
            answer = f"C′ = 2R − p = {2 * R} − {state.powers[u][v]} = {said(event.matrix[u][v])}"
            marks.append(Text("answer", slot.w / 2, HEADING + 218, answer, "active", 21, "middle"))
        return panel("digits", f"{name}, the sum of the products, in base {base}", slot, marks)

    def _strip(self, digits: Counter[int], decoded: bool) -> Iterator[Mark]:
        """Draw the digits from the first one down, with … for the zeros that don't fit."""
        if not digits:
            return
        slot, R, top = self.slot["digits"], self.run.resolution, max(digits)
        w = max(38, width(f"−{4 * R}", 15, True) + 8)
        room = int((slot.w - _STUB - PAD) // w)
        places: list[int | None] = list(range(top, max(top - room, -1), -1))
        if min(digits) <= top - room + 1:
            places, previous = [], top + 1
            for place in sorted(digits, reverse=True):
                places += [*([None] if previous - place > 1 else []), place]
                previous = place
        if places[-1] != 0 or len(places) > room:
            places = [*places[: room - 1], None]
            places = places[:-1] if places[-2] is None else places
        y = HEADING + 68
        for row, text in enumerate(("digit", "place p", "sum 2R − p")):
            yield Text(f"row{row}", _STUB - 10, y + (21, 62, 92)[row], text, "muted", 15, "end")
        for k, at in enumerate(places):
            x = _STUB + k * w
            if at is None:
                yield Text(f"gap{k}", x + w / 2, y + 21, "…", "muted", 19, "middle")
                continue
            role = "active" if decoded and at == top else "related" if digits[at] else "muted"
            yield Box(f"digit{k}", x + 1.5, y, w - 3, 42, str(digits[at]), role, 19)
            yield Text(f"place{k}", x + w / 2, y + 62, str(at), role, 15, "middle")
            if digits[at]:
                yield Text(f"sum{k}", x + w / 2, y + 92, said(2 * R - at), role, 15, "middle")

    def _narrate(self, state: State, event: Event, terms: int) -> str:
        (u, v), n, R = self.stage.pair, self.stage.graph.n, self.run.resolution
        name = self.stage.cell_name("C′", u, v)
        if isinstance(event, told.MatricesEncoded):
            return (
                f"How does an ordinary product find a minimum such as {name}? Each entry a becomes "
                f"{sup(str(event.base), f'{R}−a')} and ∞ becomes 0, so the smaller the entry, the "
                "larger its code."
            )
        if isinstance(event, told.CodesMultiplied):
            return (
                "Multiplying two codes adds their exponents, and so adds the entries. This cell "
                f"sums {counted(terms, 'power')} of {n + 1}; no cell sums more than n = {n}, so no "
                "digit ever carries."
            )
        assert isinstance(event, told.ProductDecoded)
        if (power := state.powers[u][v]) is None:
            return f"The sum is 0 and has no first digit, so {name} = ∞."
        return (
            f"The first digit stands at place {power}, and the highest power comes from the "
            f"smallest sum, so {name} = {2 * R} − {power} = {said(event.matrix[u][v])}."
        )
