"""Questions and moves for the Floyd-Warshall algorithm."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice, permutations

from ...algorithms.classics.floyd_warshall import DetourTried, PivotFinished
from ...algorithms.events import Event
from ...graphs.lengths import INF, Scaled
from ..practice import FEWEST
from ..question import Question
from .asking import GREATER, ONE_PART, Asker, Slip
from .base import verdict
from .floyd_warshall import FloydWarshallView
from .pair_ideas import FLOYD_WARSHALL
from .state import State

HELPS, NO_SHORTER, NESTED = FLOYD_WARSHALL


def _sum(first: Scaled, second: Scaled) -> Scaled:
    return INF if INF in (first, second) else first + second


class FloydWarshallAsker(Asker[FloydWarshallView]):
    @cached_property
    def whole(self) -> bool:
        return not self.view.table.table.caption

    def ask(self, state: State, moment: int, event: Event) -> Iterator[Question]:
        if isinstance(event, DetourTried):
            u, k, v = event.source, event.pivot, event.target
            yield from self._cell(state, moment, u, k, v)
            if not self.practice:
                yield from (it._replace(afresh=True) for it in self._whys(state, moment, event))
        elif isinstance(event, PivotFinished) and self.practice:
            yield from self._blocked(state, moment, event.pivot)

    def _blocked(self, state: State, moment: int, k: int) -> Iterator[Question]:
        """If a pivot has few detours, go on to cells whose way through it lacks a half."""
        start, D = moment, state.D
        while isinstance(self.view.events[start - 1], DetourTried):
            start -= 1
        if (spare := FEWEST - (moment - start)) > 0 and self.whole:
            others = (v for v in range(self.view.graph.n) if v != k)
            pairs = [(u, v) for u, v in permutations(others, 2) if INF in (D[u][k], D[k][v])]
            pairs.sort(key=lambda it: (D[it[0]][k] == D[k][it[1]], D[it[0]][it[1]] == INF))
            for u, v in sorted(islice(pairs, spare)):
                for it in self._cell(state, moment, u, k, v):
                    yield it._replace(until=moment, routine=True)

    def _cell(self, state: State, moment: int, u: int, k: int, v: int) -> Iterator[Question]:
        a, pivot, b, said, lengths = (
            self.name[u],
            self.name[k],
            self.name[v],
            self.said,
            self.view.lengths,
        )
        first, second, old = (state.D[x][y] or 0 for x, y in ((u, k), (k, v), (u, v)))
        offer, edges = _sum(first, second), _sum(lengths.get((u, k), INF), lengths.get((k, v), INF))
        cell, into, out = f"D({a}, {b})", f"D({a}, {pivot})", f"D({pivot}, {b})"
        if offer == INF:
            way = f"{into if first == INF else out} is ∞, so no way through {pivot} is known"
        else:
            way = f"{into} + {out} = {verdict(self.words, first, second, old)}"
        prompt = f"The pivot is {pivot}. What is {cell} once that pair has tried it?"
        if self.practice:
            prompt = f"Update {cell} for the pivot {pivot}."
        slips = [
            Slip(offer if old == INF else old, HELPS.slip, f"A finite value can fall too: {way}."),
            Slip(
                offer,
                NO_SHORTER.slip,
                f"The way through {pivot} is {said(offer)}, and {cell} already has {said(old)}.",
            ),
            Slip(
                min(old, edges),
                NESTED.slip,
                f"Single edges give only {said(edges)}. "
                f"The table also knows ways through earlier pivots: {way}.",
            ),
            Slip(max(old, offer), GREATER, f"Of {said(offer)} and {said(old)}, the lesser stays."),
            *(
                Slip(min(old, it), ONE_PART, f"{said(it)} is one half of the way: {way}.")
                for it in (first, second)
            ),
        ]
        draft = Question(
            "detour",
            moment,
            moment + 1,
            self.given(**{cell: old, into: first, out: second}) + prompt,
            (),
            f"{way}.",
            hint=f"Look in the column of {pivot} for the way in, and in its row for the way out.",
            lit=(f"table/c{u}-{v}",) if self.whole else (),
            # In a quiz, the cells that teach are those that G's own edges would get wrong.
            routine=offer == old if self.practice else min(old, edges) == min(old, offer),
            updates=True,
            afresh=True,
        )
        # An idea's slip may go wrong only at that idea's own moments.
        ideas = [HELPS, NO_SHORTER, *[NESTED] * (offer < old)]
        return self.valued(draft, min(old, offer), slips, ideas)

    def _whys(self, state: State, moment: int, event: DetourTried) -> Iterator[Question]:
        u, k, v = event.source, event.pivot, event.target
        a, pivot, b = self.name[u], self.name[k], self.name[v]
        cell, offer, old = f"D({a}, {b})", self.said(event.offer), self.said(event.previous)
        final = "Takes a value of the table for final before the last pivot."
        always = (
            f"{pivot} is the newest pivot, so its way supersedes the older ones.",
            NO_SHORTER.slip,
            f"It has to compete with the old value, here {old}, and often loses.",
        )
        if event.offer < event.previous < INF:
            yield from self.why(
                HELPS,
                moment,
                f"{cell} is about to fall from {old} to {offer}. Why compare only these two?",
                f"A best path either stops at {pivot} once, or does not stop there.",
                (
                    f"The {old} was a stand-in for ∞, and not the length of a path.",
                    HELPS.slip,
                    f"{old} is the length of a real path. "
                    "A finite value falls if a shorter one turns up.",
                ),
                always,
                (
                    f"A best path from {a} to {b} has either one edge or two.",
                    NESTED.slip,
                    "A path can have many. Each half is the best through all the earlier pivots.",
                ),
            )
        elif event.offer > event.previous:
            yield from self.why(
                NO_SHORTER,
                moment,
                f"From {a} to {b} through {pivot} is {offer}. Why is it safe to forget that way?",
                f"A path that takes it does better with the way of {old}.",
                (
                    f"{cell} takes the {offer}, so the way itself is not needed.",
                    NO_SHORTER.slip,
                    f"{cell} stays {old}: a value changes only for a shorter path.",
                ),
                (
                    f"{cell} is finite already, so its path is found.",
                    HELPS.slip,
                    f"It would for any offer below {old}.",
                ),
                (
                    f"{cell} became final when {pivot} was chosen as the pivot.",
                    final,
                    "Values are final only when the last pivot is done.",
                ),
            )
        halves = [pair for pair in ((u, k), (k, v)) if pair in state.via]
        if event.offer < event.previous and halves:
            x, y = halves[0]
            half, value = f"D({self.name[x]}, {self.name[y]})", self.said(state.D[x][y] or 0)
            yield from self.why(
                NESTED,
                moment,
                f"{cell} is about to be built on {half} = {value}. Why is that the right half?",
                "It is the best path whose stops are earlier pivots.",
                (
                    f"It is the length of the edge {self.words.edge(x, y)}, as G gives it.",
                    NESTED.slip,
                    f"That path of {value} is no edge: it stops at {self.name[state.via[x, y]]}.",
                ),
                (
                    "It is the true distance, as the table has it.",
                    final,
                    "A value is the best through the pivots so far. Later ones may lower it.",
                ),
                (
                    "It is the first path found, which the table holds on to.",
                    HELPS.slip,
                    "Any value is replaced when a pivot gives a shorter way.",
                ),
            )
