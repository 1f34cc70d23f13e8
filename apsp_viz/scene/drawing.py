"""A graph laid out once, from which each step takes its marks."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from .geometry import Arc, Array, Point, gaps_between
from .labelling import Labeller, place_all
from .marks import EDGES, LIT_EDGES, PLATES, Box, Edge, Mark, Slot, Vertex
from .names import NameKey, abbreviate, isolated, self_explaining
from .panels import HEADING
from .placement import MAX_DRAWN, hub_places, placements
from .routing import Router
from .sketch import Sketch as Sketch
from .text import width

MAX_LABELLED = 48  # With more edges, only the active one shows its length.
MAX_IN_PLAY = 100  # Edges in a crowded drawing. That is enough for a tree in any animated graph.

_LOUD = {"active": 0, "path": 1, "related": 2}  # The roles in play, by how much they matter.
_QUIET = {"plain": 6, "muted": 7, "distant": 8}  # These say nothing of a direction.
_RANKS = {**_LOUD, "settled": 4, "rejected": 5, **_QUIET}  # Any other role ranks 3.
_TOLERABLE = 9  # The mean cost of a label, past which labels confuse more than they tell.


class Drawing:
    """Vertices have the ids v3, edges e3-4, their labels l3-4, and notes beside vertices n3.

    An undirected edge is one line, whose ids name its lower end first.
    """

    def __init__(self, sketch: Sketch, names: Sequence[str], centres: Array) -> None:
        self.sketch, self.names, self.centres = sketch, names, centres
        self.halves, self.size = sketch.vertex_sizes(names)
        self._key = NameKey(sketch.labels, names, sketch.slot)
        down = sketch.slot.h - HEADING + 2 - self._key.height
        bounds = Slot(2, HEADING - 4, sketch.slot.w - 4, down)
        self._twins = sketch.alike - sketch.lines
        self.router = Router(centres, self.halves, sketch.edges, bounds, self._twins, sketch.lines)
        self.crowded = len(sketch.edges) > MAX_DRAWN
        self._label_size = 15
        self._labels: dict[Arc, Point] = {}
        self._notes: dict[int, Point] = {}
        self._taken: list[tuple[Point, Array]] = []
        self._note_width = 0.0
        self.labelled = False  # Whether there is room for all the labels at once.
        for arc in () if self.crowded else sketch.edges:
            self.router.curve(arc)
        faults = self.router.blocked + int((gaps_between(centres, self.halves) < 1).sum())
        self.clutter = self._place_labels() + 300 * faults
        self.sound = self.labelled and self._label_size >= 15 and not faults
        self.flawed = bool(faults) or not self.labelled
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

    @property
    def positions(self) -> list[Point]:
        """Give the positions with which another sketch takes this drawing's shape."""
        return [(x, -y) for x, y in self.centres.tolist()]

    def marks(
        self,
        vertex_roles: Mapping[int, str],
        edge_roles: Mapping[Arc, str],
        texts: Mapping[Arc, str],
        others: str | None = "plain",
        notes: Mapping[int, str] | None = None,
        note_roles: Mapping[int, str] | None = None,
    ) -> list[Mark]:
        """Draw one step. Edges with no role take the role ``others``, or are left out.

        A line takes the weightier role of its two directions, and points that way if they differ.
        """
        marks: list[Mark] = [
            vertex._replace(role=vertex_roles[v]) if v in vertex_roles else vertex
            for v, vertex in enumerate(self._vertices)
        ]
        roles = self._roles(vertex_roles, edge_roles, others)
        plates: dict[Arc, Box] = {}
        spare = True  # One label with no place of its own can always be fitted in.
        favoured = "related" if self.labelled and "active" not in roles.values() else "active"
        for arc, role in roles.items():
            u, v = self.sketch.edge(arc)
            layer, head = LIT_EDGES if role in _LOUD else EDGES, True
            if arc in self.sketch.lines:
                head = role not in _QUIET and edge_roles.get(arc) != edge_roles.get(arc[::-1])
            curve = self.router.curve(arc if head else (u, v))
            marks.append(Edge(f"e{u}-{v}", curve, role, layer, head))
            owner = (min(arc), max(arc)) if arc in self._twins else (u, v)
            text, place = texts.get(arc), self._labels.get(owner)
            if arc in self.sketch.lines:
                text = text or texts.get((arc[1], arc[0]))
            if text and spare and not place and role == favoured:
                place, spare = self._free_place(arc, text), False
            if text and place and (owner not in plates or role in _LOUD):
                plates[owner] = self._plate(f"l{owner[0]}-{owner[1]}", place, text, role)
        marks += plates.values()
        lit = (v for arc, role in roles.items() if role in _LOUD for v in arc)
        marks += self._key.marks([*(v for v, it in vertex_roles.items() if it in _LOUD), *lit])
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
        edges = self.sketch.edges
        edge_roles = self._one_way(edge_roles)
        every = edge_roles
        if others and not self.crowded:
            marked = {self.sketch.edge(arc): arc for arc in edge_roles}
            every = {**{marked.get(edge, edge): others for edge in edges}, **edge_roles}
        if self.labelled or len(edges) <= MAX_LABELLED:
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

    def _one_way(self, roles: Mapping[Arc, str]) -> Mapping[Arc, str]:
        """Keep, of each line's two directions, the one whose role matters more."""
        if not (lines := self.sketch.lines):
            return roles
        rank = {arc: (_RANKS.get(role, 3), arc) for arc, role in roles.items()}
        return {
            arc: role
            for arc, role in roles.items()
            if arc not in lines or rank[arc] <= rank.get((arc[1], arc[0]), rank[arc])
        }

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
            for arc, texts in self.sketch.edges.items()
            if texts and (arc not in self._twins or arc[0] < arc[1])
        }
        noted = range(len(self.names) if self.sketch.notes else 0)
        count = len(texts) + len(noted)
        if len(texts) > MAX_LABELLED or self.crowded:
            return 0
        labeller = Labeller(self.router, self.sketch.edges)
        # Each size of type, the penalty for coming down to it, and the mean cost that it may have.
        sizes: list[tuple[int, float, float]] = [(20, 0, 2.5), (17, 0, 2.5)]
        if self.sketch.small:
            sizes += [(15, 15, _TOLERABLE), (13, 60, 2 * _TOLERABLE), (12, 120, np.inf)]
        else:
            sizes += [(15, 15, 2.5), (13, 40, _TOLERABLE)]
        skipped = 2 if len(texts) > 16 else 1 if self.size < 20 else 0
        for self._label_size, penalty, most in sizes[skipped:]:
            wanted = [
                *(labeller.on_edge(a, self._half(t), a in self._twins) for a, t in texts.items()),
                *(labeller.by_vertex(v, self._half(self.sketch.notes)) for v in noted),
            ]
            places, cost = place_all(wanted) or ([], np.inf)
            if len(places) == count and cost <= most * max(count, 1):
                self._labels = dict(zip(texts, places, strict=False))
                self._notes = dict(zip(noted, places[len(texts) :], strict=True))
                self._taken = [(at, it.half) for at, it in zip(places, wanted, strict=True)]
                self._note_width = 2 * float(wanted[-1].half[0]) if noted else 0
                self.labelled = True
                return penalty + cost
        self._label_size = 15
        return 100 + _TOLERABLE * count + 1000 * self.sketch.small


def lay_out(sketch: Sketch) -> Drawing:
    """Find the clearest drawing: with whole names if they have room, or else short ones."""
    labels, slot = sketch.labels, sketch.slot
    short = tuple(map(isolated, abbreviate(labels)))
    whole = tuple(map(isolated, labels)) if sketch.alone else self_explaining(labels)
    halves, _ = sketch.vertex_sizes(whole)
    roomy = 4 * halves.prod(axis=1).sum() < 0.2 * slot.w * slot.h and (halves < slot.w / 4).all()
    tried = []
    for cut, names in enumerate(dict.fromkeys([whole, short] if roomy else [short])):
        halves, _ = sketch.vertex_sizes(names)
        groups = placements(list(sketch.edges), sketch.positions, halves, sketch.area(names))
        drawing = _clearest(sketch, names, groups if names == short else [next(groups)])
        tried.append((drawing.flawed and sketch.small, drawing.clutter + 60 * cut, drawing))
        if not drawing.flawed and drawing.clutter < 60:
            break
    return min(tried, key=lambda option: option[:2])[2]


def redrawn(base: Drawing, sketch: Sketch) -> Drawing:
    """Draw the same vertices in the same shape, in another slot or with other texts."""
    return lay_out(replace(sketch, positions=base.positions))


def with_hub(base: Drawing, label: str, arcs: Mapping[Arc, Collection[str]]) -> Drawing:
    """Draw other ``arcs`` on the same vertices and a new last one that has an edge to each."""
    n, labels, names = len(base.names), [*base.sketch.labels, label], [*base.names, label]
    sketch = replace(base.sketch, labels=labels, arcs=arcs, notes=(), directed=True)
    halves, _ = sketch.vertex_sizes(names)
    among = [arc for arc in arcs if n not in arc]
    places = hub_places(base.centres, halves, among, sketch.area(names))
    options = [np.vstack([base.centres, at]) for at in places]
    return _clearest(sketch, names, [options[: 2 if len(arcs) > 48 else 4], options[4:10]])


def ids_along(path: Sequence[int], directed: bool) -> list[str]:
    """Give the ids of a path's vertices, edges and labels."""
    edges = (arc if directed else sorted(arc) for arc in pairwise(path))
    return [*(f"v{v}" for v in path), *(f"{kind}{u}-{v}" for u, v in edges for kind in "el")]


def _clearest(sketch: Sketch, names: Sequence[str], groups: Iterable[list[Array]]) -> Drawing:
    """Take the best of the first group of placements. A small graph goes on until one is sound."""
    tried: list[Drawing] = []
    edges = len(sketch.edges)
    for group in groups:
        for centres in group:
            tried.append(drawing := Drawing(sketch, names, centres))
            if drawing.clutter <= edges + 15 * (edges > 16):
                break
        if not sketch.small:
            return min(tried, key=lambda it: it.clutter)
        if any(it.sound for it in tried):
            break
    return min(tried, key=lambda it: (not it.sound, it.flawed, it.clutter))
