"""A graph laid out once, from which each step takes its marks."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .geometry import Arc, Array, Point, gaps_between
from .labelling import Labeller, place_all
from .marks import EDGES, LIT_EDGES, PLATES, Box, Edge, Mark, Slot, Vertex
from .panels import HEADING
from .placement import MAX_DRAWN, hub_places, placements
from .routing import Router
from .text import abbreviate, shorten, width

MAX_LABELLED = 48  # With more edges, only the active one shows its length.
MAX_IN_PLAY = 100  # Edges in a crowded drawing. That is enough for a tree in any animated graph.

# The least area for each vertex, and the radius and size of type that it allows.
_VERTEX_SIZES = ((39000, 21, 23), (9000, 17, 19), (4500, 13, 15), (2400, 10, 12), (0, 8, 12))
_LOUD = {"active": 0, "path": 1, "related": 2}  # The roles in play, by how much they matter.
_TOLERABLE = 9  # The mean cost of a label, past which labels confuse more than they tell.


@dataclass(frozen=True)
class Sketch:
    """What a drawing must make room for."""

    labels: Sequence[str]
    arcs: Mapping[Arc, Collection[str]]  # Every text that each arc will carry.
    slot: Slot
    positions: Sequence[Point] | None = None
    notes: Collection[str] = ()  # Every text that will stand beside a vertex.
    margin: float = 14
    twins: Collection[Arc] = ()  # Arcs whose texts change, but along with their opposites'.


class Drawing:
    """Vertices have the ids v3, edges e3-4, their labels l3-4, and notes beside vertices n3."""

    def __init__(self, sketch: Sketch, names: Sequence[str], centres: Array) -> None:
        self.sketch, self.names, self.centres = sketch, names, centres
        self.halves, self.size = _vertex_sizes(names, sketch.slot)
        bounds = Slot(2, HEADING - 4, sketch.slot.w - 4, sketch.slot.h - HEADING + 2)
        # Opposite arcs that always carry the same text, as in an undirected graph, share a label.
        self._twins = {
            arc
            for arc, texts in sketch.arcs.items()
            if (len(set(texts)) == 1 or arc in sketch.twins)
            and set(sketch.arcs.get(arc[::-1], ())) == set(texts)
        }
        self.router = Router(centres, self.halves, sketch.arcs, bounds, self._twins)
        self.crowded = len(sketch.arcs) > MAX_DRAWN
        self._label_size = 15
        self._labels: dict[Arc, Point] = {}
        self._notes: dict[int, Point] = {}
        self._taken: list[tuple[Point, Array]] = []
        self._note_width = 0.0
        self.labelled = False  # Whether there is room for all the labels at once.
        for arc in () if self.crowded else sketch.arcs:
            self.router.curve(arc)
        touching = int((gaps_between(centres, self.halves) < 1).sum())
        self.clutter = self._place_labels() + 300 * (self.router.blocked + touching)
        self._vertices = [
            Vertex(f"v{v}", x, y, 2 * rx, 2 * ry, name, size=self.size, hint=sketch.labels[v])
            for v, (name, (x, y), (rx, ry)) in enumerate(
                zip(names, centres.tolist(), self.halves.tolist(), strict=True)
            )
        ]

    @property
    def caption(self) -> str:
        """Say what the drawing leaves out, for the panel's heading."""
        if self.crowded:
            return f"up to {MAX_IN_PLAY} edges in play"
        return "" if self.labelled else "lengths hidden"

    def marks(
        self,
        vertex_roles: Mapping[int, str],
        edge_roles: Mapping[Arc, str],
        texts: Mapping[Arc, str],
        others: str | None = "plain",
        notes: Mapping[int, str] | None = None,
        note_roles: Mapping[int, str] | None = None,
    ) -> list[Mark]:
        """Draw one step. Edges with no role take the role ``others``, or are left out."""
        marks: list[Mark] = [
            vertex._replace(role=vertex_roles[v]) if v in vertex_roles else vertex
            for v, vertex in enumerate(self._vertices)
        ]
        roles = self._roles(vertex_roles, edge_roles, others)
        plates: dict[Arc, Box] = {}
        spare = True  # One label with no place of its own can always be fitted in.
        for arc, role in roles.items():
            layer = LIT_EDGES if role in _LOUD else EDGES
            marks.append(Edge(f"e{arc[0]}-{arc[1]}", self.router.curve(arc), role, layer))
            owner = (min(arc), max(arc)) if arc in self._twins else arc
            text, place = texts.get(arc), self._labels.get(owner)
            if text and role == "active" and spare and not place:
                place, spare = self._free_place(arc, text), False
            if text and place and (owner not in plates or role in _LOUD):
                plates[owner] = self._plate(f"l{owner[0]}-{owner[1]}", place, text, role)
        marks += plates.values()
        for v, text in (notes or {}).items():
            if text and v in self._notes:
                role = (note_roles or {}).get(v, "settled")
                role = "active" if vertex_roles.get(v) == "active" else role
                note = self._plate(f"n{v}", self._notes[v], text, role)
                w = round(max(note.w, min(note.w + 12, self._note_width)), 1)
                marks.append(note._replace(x=self._notes[v][0] - w / 2, w=w, plate=False))
        return marks

    def _roles(
        self, vertex_roles: Mapping[int, str], edge_roles: Mapping[Arc, str], others: str | None
    ) -> Mapping[Arc, str]:
        """Give the edges to draw. Among many, only those in play keep their roles."""
        arcs = self.sketch.arcs
        every = {**dict.fromkeys(arcs, others), **edge_roles} if others else edge_roles
        if self.labelled or len(arcs) <= MAX_LABELLED:
            return every
        acting = {v for v, role in vertex_roles.items() if role == "active"}
        in_play = {
            arc: role
            for arc, role in edge_roles.items()
            if role in _LOUD or arc[0] in acting or arc[1] in acting
        }
        if not self.crowded:
            return dict.fromkeys(every, "distant") | in_play
        kept = set(sorted(in_play, key=lambda arc: _LOUD.get(in_play[arc], 3))[:MAX_IN_PLAY])
        return {arc: role for arc, role in in_play.items() if arc in kept}

    def _free_place(self, arc: Arc, text: str) -> Point | None:
        options = Labeller(self.router, ()).on_edge(arc, self._half([text]))
        for place, half in self._taken:
            covered = (np.abs(options.places - place) < options.half + half + 1).all(axis=1)
            options.costs[covered] = np.inf
        return options.cheapest()

    def _half(self, texts: Collection[str]) -> Array:
        widest = max(width(text, self._label_size, True) for text in texts)
        return np.array([widest / 2 + 2.5, self._label_size / 2 + 1.5])

    def _plate(self, id: str, place: Point, text: str, role: str) -> Box:
        size = self._label_size
        w, h = round(width(text, size, True) + 5, 1), size + 3
        x, y = place[0] - w / 2, place[1] - h / 2
        return Box(id, x, y, w, h, text, role, size, plate=True, layer=PLATES)

    def _place_labels(self) -> float:
        """Place all the labels in the largest type that allows it, and give the cost."""
        texts = {
            arc: texts
            for arc, texts in self.sketch.arcs.items()
            if texts and (arc not in self._twins or arc[0] < arc[1])
        }
        noted = range(len(self.names) if self.sketch.notes else 0)
        count = len(texts) + len(noted)
        if len(texts) > MAX_LABELLED or self.crowded:
            return 0
        labeller = Labeller(self.router, self.sketch.arcs)
        sizes = (0, 20), (0, 17), (15, 15), (40, 13)
        skipped = 2 if len(texts) > 16 else 1 if self.size < 20 else 0
        for penalty, self._label_size in sizes[skipped:]:
            wanted = [
                *(labeller.on_edge(a, self._half(t), a in self._twins) for a, t in texts.items()),
                *(labeller.by_vertex(v, self._half(self.sketch.notes)) for v in noted),
            ]
            places, cost = place_all(wanted) or ([], np.inf)
            if cost <= (2.5 if penalty < 40 else _TOLERABLE) * count:
                self._labels = dict(zip(texts, places, strict=False))
                self._notes = dict(zip(noted, places[len(texts) :], strict=True))
                self._taken = [(at, it.half) for at, it in zip(places, wanted, strict=True)]
                self._note_width = 2 * float(wanted[-1].half[0]) if noted else 0
                self.labelled = True
                return penalty + cost
        self._label_size = 15
        return 100 + _TOLERABLE * count


def lay_out(sketch: Sketch) -> Drawing:
    """Find the clearest drawing, with names cut as little as that allows."""
    tried = []
    longest = max(map(len, sketch.labels), default=0)
    limits = [limit for limit in (12, 7) if longest > 4 and len(sketch.labels) <= 170 // limit]
    if limits and longest <= 17 and sketch.slot.w * sketch.slot.h > 18000 * len(sketch.labels):
        limits.insert(0, longest)
    cuts = [*(shorten(sketch.labels, limit) for limit in limits), abbreviate(sketch.labels)]
    for cut, names in enumerate(dict.fromkeys(cuts)):
        halves, _ = _vertex_sizes(names, sketch.slot)
        options = placements(list(sketch.arcs), sketch.positions, halves, _area(sketch))
        drawing = _clearest(Drawing(sketch, names, centres) for centres in options)
        tried.append((drawing.clutter + 60 * cut, drawing))
        if drawing.labelled and drawing.clutter < 60:
            break
    return min(tried, key=lambda option: option[0])[1]


def with_hub(base: Drawing, label: str, arcs: Mapping[Arc, Collection[str]]) -> Drawing:
    """Draw other ``arcs`` on the same vertices and a new last one that has an edge to each."""
    n = len(base.names)
    sketch = replace(base.sketch, labels=[*base.sketch.labels, label], arcs=arcs, notes=())
    names = [*base.names, label]
    halves, _ = _vertex_sizes(names, sketch.slot)
    places = hub_places(base.centres, halves, [arc for arc in arcs if n not in arc], _area(sketch))
    return _clearest(Drawing(sketch, names, np.vstack([base.centres, at])) for at in places)


def _clearest(drawings: Iterator[Drawing]) -> Drawing:
    """Try up to four drawings, or two large ones, and stop at the first that is clean."""
    tried = []
    for drawing in drawings:
        tried.append(drawing)
        arcs = len(drawing.sketch.arcs)
        if drawing.clutter <= arcs + 15 * (arcs > 16) or len(tried) == (2 if arcs > 48 else 4):
            break
    return min(tried, key=lambda drawing: drawing.clutter)


def _area(sketch: Sketch) -> Slot:
    slot, margin = sketch.slot, sketch.margin
    top = HEADING + margin - 10
    return Slot(margin, top, slot.w - 2 * margin, slot.h - top - margin)


def _vertex_sizes(names: Sequence[str], slot: Slot) -> tuple[Array, float]:
    """Give each vertex's half width and half height, and the size of its type."""
    room = slot.w * slot.h / max(len(names), 1)
    radius, size = next((radius, size) for least, radius, size in _VERTEX_SIZES if room >= least)
    if max(map(len, names), default=0) > 3:
        radius, size = (16, 17) if size > 20 else (min(radius, 13), min(size, 14))
    halves = [
        (max(radius, round(width(name, size, True) / 2 + radius / 2 - 4, 1)), radius)
        for name in names
    ]
    return np.array(halves, dtype=float).reshape(-1, 2), size
