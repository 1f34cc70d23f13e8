"""Where the labels of a drawing go: over no vertex, no other label, and as few edges as can be."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from .geometry import Arc, Array, Point, along, inside
from .routing import Router

_TRACE_T = np.linspace(0, 1, 33)
_LABEL_T = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8, 0.14])
_PLACES = 3 * len(_LABEL_T)
_GOOD = 3  # A place that costs less than this covers nothing.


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
        for end, kept in ((curve[4:], 11), (curve[:2], 11 if shared else 3)):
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
        low, high = places.min(axis=0) - half - 3, places.max(axis=0) + half + 3
        near = ((self._high > low) & (self._low < high)).all(axis=1)  # Other arcs can't matter.
        near[[self._row[arc] for arc in own if arc in self._row]] = False
        xs, ys = places.T[:, :, None, None]
        across, down = np.abs(xs - self._xs[near]), np.abs(ys - self._ys[near])
        covered = (across < half[0] + 2) & (down < half[1] + 2)
        costs = costs + 8 * covered.any(axis=2).sum(axis=1) + 25 * covered[..., -3:].sum((1, 2))
        return Options(places, np.where(free, costs, np.inf), half)


def place_all(wanted: Sequence[Options]) -> tuple[list[Point], float] | None:
    """Place every label and give the total cost, or give None if one finds no room.

    The label with the fewest good places left always goes next.
    """
    if not wanted:
        return [], 0
    places, costs, halves = (np.array(column) for column in zip(*wanted, strict=True))
    chosen: dict[int, Point] = {}
    total = 0.0
    while len(chosen) < len(wanted):
        freedom = (costs < _GOOD).sum(axis=1) + np.isfinite(costs).mean(axis=1)
        freedom[list(chosen)] = np.inf
        k = int(freedom.argmin())
        place = Options(places[k], costs[k], halves[k]).cheapest()
        if place is None:
            return None
        chosen[k], total = place, total + float(costs[k].min())
        costs[(np.abs(places - place) < halves[:, None] + halves[k] + 1).all(axis=2)] = np.inf
    return [chosen[k] for k in range(len(wanted))], total
