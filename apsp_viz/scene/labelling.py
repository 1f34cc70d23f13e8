"""Where the labels of a drawing go: over no vertex, no other label, and as few edges as can be."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .geometry import Arc, Array, Point, along, inside
from .routing import Router

_TRACE_T = np.linspace(0, 1, 33)
_LABEL_T = np.array(sorted(np.linspace(0.1, 0.9, 21), key=lambda t: round(abs(t - 0.5), 3)))
_PLACES = 3 * len(_LABEL_T)
_GOOD = 3  # A place that costs less than this covers nothing.
_HALO = 10
_HOMELESS = 1e6  # The cost of a label that has no place yet.


class Options(NamedTuple):
    """The places where a label of this half size could go. One that is not free costs ∞."""

    places: Array
    costs: Array
    half: Array

    def cheapest(self) -> Point | None:
        x, y = self.places[self.costs.argmin()].round(1).tolist()
        return (x, y) if np.isfinite(self.costs.min()) else None


class Labeller:
    """Lists the options of each label, in a drawing that shows these ``arcs``."""

    def __init__(self, router: Router, arcs: Iterable[Arc]) -> None:
        self.router = router
        self._row = {arc: k for k, arc in enumerate(arcs)}
        self._is_line = np.array([arc in router.lines for arc in self._row], dtype=bool)
        curves = [along(router.curve(arc), _TRACE_T) for arc in self._row]
        traces = np.reshape(curves, (-1, len(_TRACE_T), 2))
        self._xs, self._ys = traces.transpose(2, 0, 1).copy()
        self._low, self._high = traces.min(axis=1), traces.max(axis=1)

    def on_edge(self, arc: Arc, half: Array, shared: bool = False) -> Options:
        """List places on an arc and just beside it. A ``shared`` label also serves its opposite."""
        curve = self.router.curve(arc)
        on, own, aside = along(curve, _LABEL_T), [arc], 1
        if shared:
            own, aside = [arc, arc[::-1]], 7
            on = (on + along(self.router.curve(arc[::-1]), 1 - _LABEL_T)) / 2
        normal = np.array([curve.y2 - curve.y1, curve.x1 - curve.x2])
        normal /= np.linalg.norm(normal) or 1
        beside = normal * (np.abs(normal) @ half + aside)
        costs = np.tile(np.abs(_LABEL_T - 0.5) * 6, 3) + np.repeat([0, _GOOD, 3.2], len(on))
        # A label on its edge must leave the arrowhead, and some of the line, in sight.
        either_way = shared or arc in self.router.lines
        for end, kept in ((curve[4:], 11), (curve[:2], 11 if either_way else 3)):
            costs[: len(on)] += 30 * (np.abs(on - end) < half + kept).all(axis=1)
        return self._priced(np.concatenate([on, on + beside, on - beside]), costs, half, own)

    def by_vertex(self, v: int, half: Array) -> Options:
        """List places round a vertex."""
        turn = np.arange(_PLACES) * 2 * np.pi / _PLACES
        ring = np.column_stack([np.sin(turn), -np.cos(turn)])
        ring /= np.abs(ring).max(axis=1, keepdims=True)
        places = self.router.centres[v] + ring * (self.router.halves[v] + half + 1.5)
        return self._priced(places, np.linalg.norm(ring, axis=1) * 2, half, [])

    def _priced(self, places: Array, costs: Array, half: Array, own: Sequence[Arc]) -> Options:
        router = self.router
        apart = np.abs(places[:, None] - router.centres) >= half + router.halves + 0.5
        free = (apart[..., 0] | apart[..., 1]).all(axis=1) & inside(places, half + 2, router.bounds)
        low, high = places.min(axis=0) - half - _HALO, places.max(axis=0) + half + _HALO
        near = ((self._high > low) & (self._low < high)).all(axis=1)  # Other arcs can't matter.
        near[[self._row[arc] for arc in own if arc in self._row]] = False
        xs, ys = places.T[:, :, None, None]
        across, down = np.abs(xs - self._xs[near]), np.abs(ys - self._ys[near])
        covered = (across < half[0] + 2) & (down < half[1] + 2)
        # A label that is not on its own edge would be taken for that of another, if that is close.
        off = slice(len(_LABEL_T), None if own else 0)
        close = (across[off] < half[0] + _HALO) & (down[off] < half[1] + _HALO)
        costs[off] += 4 * close.any(axis=(1, 2))
        heads = covered[..., -3:].sum(axis=2) + covered[..., :3].sum(axis=2) * self._is_line[near]
        costs = costs + (8 * covered.any(axis=2) + 25 * heads / (1 + self._is_line[near])).sum(1)
        return Options(places, np.where(free, costs, np.inf), half)


def place_all(wanted: Sequence[Options]) -> tuple[list[Point], float] | None:
    """Place every label and give the total cost, or give None if one finds no room.

    The label with the fewest good places left always goes next. Then those that fared badly
    may push another aside.
    """
    if not wanted:
        return [], 0
    places, costs, halves = (np.array(column) for column in zip(*wanted, strict=True))
    board = _Board(places.round(1), costs, halves)
    waiting = np.ones(len(wanted), dtype=bool)
    while waiting.any():
        left = np.where(board.blockers > 0, np.inf, costs)
        freedom = (left < _GOOD).sum(axis=1) + np.isfinite(left).mean(axis=1)
        k = int(np.where(waiting, freedom, np.inf).argmin())
        waiting[k] = False
        if np.isfinite(left[k].min()):
            board.put(k, int(left[k].argmin()))
    for _ in range(2):
        troubled = sorted(range(len(wanted)), key=board.cost, reverse=True)[:12]
        if not sum(board.improve(k) for k in troubled if board.cost(k) > 2 * _GOOD):
            break
    if len(board.chosen) < len(wanted):
        return None
    found = [board.places[k, board.chosen[k]].tolist() for k in range(len(wanted))]
    return [(x, y) for x, y in found], sum(map(board.cost, board.chosen))


class _Board:
    """The place chosen for each label so far, and how many others block each of its options."""

    def __init__(self, places: Array, costs: Array, halves: Array) -> None:
        self.places, self.costs, self.halves = places, costs, halves
        self._xs, self._ys = places.transpose(2, 0, 1).copy()
        self.chosen: dict[int, int] = {}
        self._shadows = np.zeros((len(costs), *costs.shape), dtype=bool)  # What each one blocks.
        self.blockers = np.zeros(costs.shape, dtype=int)

    def cost(self, k: int) -> float:
        return float(self.costs[k, self.chosen[k]]) if k in self.chosen else _HOMELESS

    def put(self, k: int, option: int) -> None:
        shadow = self._shadow(k, option)
        self.blockers += shadow.astype(int) - self._shadows[k]
        self.chosen[k], self._shadows[k] = option, shadow

    def improve(self, k: int) -> bool:
        """Move a label to a cheaper place, if what stands there can move for less."""
        hopeful = np.flatnonzero((self.blockers[k] <= 1) & (self.costs[k] < self.cost(k) - 1))
        for option in hopeful[self.costs[k, hopeful].argsort(kind="stable")][:12].tolist():
            if self.blockers[k, option]:
                j = int(self._shadows[:, k, option].argmax())
                free = (self.blockers[j] == self._shadows[k, j]) & ~self._shadow(k, option)[j]
                left = np.where(free, self.costs[j], np.inf)
                if left.min() + self.costs[k, option] >= self.cost(j) + self.cost(k):
                    continue
                self.put(j, int(left.argmin()))
            self.put(k, option)
            return True
        return False

    def _shadow(self, k: int, option: int) -> NDArray[np.bool_]:
        (x, y), reach = self.places[k, option], self.halves + self.halves[k] + 1
        shadow = (np.abs(self._xs - x) < reach[:, :1]) & (np.abs(self._ys - y) < reach[:, 1:])
        shadow[k] = False
        return np.asarray(shadow)
