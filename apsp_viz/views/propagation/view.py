"""Propagation's scenes: G, G′, the pseudocode, the lists, the table and the counters."""

from ...algorithms.events import Event
from ...algorithms.propagation import events as told
from ...algorithms.propagation.black_box import source_label
from ...algorithms.reweighting import ReweightingStarted
from ...algorithms.run import Run
from ...graphs.lengths import Scaled
from ...scene.drawing import Sketch, lay_out, with_hub
from ...scene.frame import GAP, PANELS_HEIGHT, row
from ...scene.geometry import Arc
from ...scene.layout import Framing
from ...scene.marks import Key, Panel, Scene
from ...scene.panels import counters, panel, pseudocode
from ...scene.text import sub
from .. import reweighting
from ..distances import DistanceTable
from ..view import Detail, View
from .focus import Focus, focus_of
from .lists import ListsPanel
from .narration import Narrator
from .pseudocode import lines
from .state import State

_TOP = 288
_SLOTS = {
    **row(0, _TOP, G=408, prime=408, code=436),
    **row(_TOP + GAP, PANELS_HEIGHT - _TOP - GAP, lists=742, table=350, counters=160),
}
_MAX_SPOKES = 7  # With more vertices, G′ shows only the edges (i, v) that a step is about.

_DETAIL = {
    told.PairOffered: Detail.EVERYTHING,
    told.OrderFound: Detail.PHASES,
    told.ListsStarted: Detail.PHASES,
    told.PhaseEnded: Detail.PHASES,
}
_PART = {
    **dict.fromkeys(["edge_admitted", "edge_dropped", "pointer_moved"], "reloading"),
    **dict.fromkeys(["pair_offered", "vertex_reloaded"], "reloading"),
    "sssp_solved": "ψ",
    **dict.fromkeys(["pair_appended", "edge_added"], "propagation"),
}


class PropagationView(View[State]):
    def __init__(self, run: Run, framing: Framing) -> None:
        super().__init__(run, framing)
        self.slot = self.slots(_SLOTS)
        graph, dag = self.graph, run.algorithm == "propagation_dag"
        self.title = "Propagation on a DAG" if dag else "Propagation"
        self.sorted_edges = run.options.get("sorted_edges", True)
        self.i = source_label(graph)
        self.reweighting = reweighting.ReweightingChapter(self)
        self.given = {
            arc: self.words.brief(length) for arc, length in self.reweighting.before.items()
        }
        self.texts = {
            arc: self.words.brief(length) for arc, length in self.reweighting.after.items()
        }
        self.code = lines(self.i, self.sorted_edges, dag)
        self.narrator = Narrator(self.words, self.reweighting.after, self.i, self.sorted_edges)
        self.table = DistanceTable(self, self.slot["table"])
        self._lay_out()

    def _lay_out(self) -> None:
        """Read ahead in the events, to make room for all that will appear."""
        brief = self.words.brief
        graph = self.graph
        added: list[Arc] = []
        pointers = [] if self.sorted_edges else list(self.texts)
        offers: set[Scaled] = {0}
        spokes: list[set[str]] = [set() for _ in range(graph.n)]
        for event in self.events:
            if isinstance(event, told.PointerMoved):
                continue
            if isinstance(event, told.PairAppended) or (
                isinstance(event, told.PairOffered) and event.better
            ):
                offers.add(event.length)
            elif isinstance(event, told.VertexReloaded):
                spokes[event.vertex].add(brief(event.length))
            elif isinstance(event, told.EdgeAdded):
                added.append((event.tail, event.head))
            elif isinstance(event, told.EdgeAdmitted):
                pointers.append((event.tail, event.head))
        arcs = {arc: {text, self.given[arc]} for arc, text in self.texts.items()}
        self.G = lay_out(Sketch.of(graph, arcs, self.slot["G"]))
        prime = {arc: {self.texts[arc]} for arc in added}
        if graph.n <= _MAX_SPOKES:
            prime |= {(graph.n, v): texts for v, texts in enumerate(spokes)}
        self.G_prime = with_hub(self.G, self.i, prime)
        self.lists = ListsPanel(self.slot["lists"], self.words, set(map(brief, offers)), pointers)

    def start(self) -> State:
        V = range(self.graph.n)
        return State(self.reweighting.start(), [[] for _ in V], [[None for _ in V] for _ in V])

    def copy(self, state: State) -> State:
        return state.copy()

    def apply(self, state: State, event: Event) -> None:
        if not state.started:
            self.reweighting.apply(state.potentials, event)
            if isinstance(event, told.ListsStarted) and not self.sorted_edges:
                state.pointers = dict.fromkeys(self.texts, 0)
        state.apply(event)

    def detail(self, state: State, event: Event) -> Detail:
        if not state.started and isinstance(event, reweighting.EVENTS):
            return self.reweighting.detail(event)
        return _DETAIL.get(type(event), Detail.STEPS)

    def chapter(self, state: State, event: Event) -> str | None:
        if isinstance(event, told.PhaseStarted):
            return f"Phase {event.phase}"
        return {ReweightingStarted.kind: "Reweighting", told.ListsFinished.kind: "Result"}.get(
            event.kind
        )

    def scene(self, state: State, event: Event | None, detail: Detail) -> Scene:
        if isinstance(event, reweighting.EVENTS):
            return self.reweighting.scene(self.title, state.potentials, event)
        focus = focus_of(state, event)
        shown = "reweighted lengths" if state.potentials.lengths else "paths into v"
        variant = "the paper's " + ("section 4" if self.sorted_edges else "Algorithm 1")
        lit = [event.kind] if event else []
        panels = [
            self._G(state, focus),
            self._G_prime(state, focus),
            pseudocode("Pseudocode", self.slot["code"], self.code, lit, variant),
            self.lists.panel(f"Lists {sub('S', 'v')}: {shown}", state, focus),
            self._table(state, focus),
            self._counters(state, focus),
        ]
        narration = self.narrator.tell(state, event)
        return Scene(self._title(state, event), narration, panels, self._legend())

    def _title(self, state: State, event: Event | None) -> str:
        if state.finished or not state.phase:
            return f"{self.title} · {'result' if state.finished else 'start'}"
        parts = [self.title, f"phase {state.phase} of {self.run.counts['phases']}"]
        return " · ".join([*parts, _PART[event.kind]] if event and event.kind in _PART else parts)

    def _G(self, state: State, focus: Focus) -> Panel:
        roles = dict.fromkeys(state.added, "settled") | dict.fromkeys(state.dropped, "rejected")
        roles |= {(u, v): "candidate" for v, u in state.trial.items()}
        reweighted = bool(state.potentials.lengths) and not state.finished
        texts = self.texts if reweighted else self.given
        marks = self.G.marks(self._vertex_roles(focus), roles | focus.edges, texts)
        return panel(
            "G", "G, reweighted" if reweighted else "G", self.slot["G"], marks, self.G.caption
        )

    def _G_prime(self, state: State, focus: Focus) -> Panel:
        i, drawing = self.graph.n, self.G_prime
        roles = {}
        if state.started and i <= _MAX_SPOKES:
            roles = {(i, v): "plain" if v in state.spokes else "muted" for v in range(i)}
        roles |= dict.fromkeys(state.added, "settled")
        lit = focus.prime
        if i > _MAX_SPOKES and focus.vertex is None:
            lit = {arc: role for arc, role in lit.items() if role == "active"}
        texts = {arc: self.texts[arc] for arc in roles | lit if i not in arc}
        texts |= {(i, v): self.words.brief(length) for v, length in state.spokes.items()}
        vertex_roles = self._vertex_roles(focus) | {i: "source"}
        marks = drawing.marks(vertex_roles, roles | lit, texts, others=None)
        title = "G′, reweighted" if state.potentials.lengths else "G′, where ψ runs"
        caption = f"edges from {self.i}: in play only" if i > _MAX_SPOKES else ""
        return panel("prime", title, self.slot["prime"], marks, drawing.caption or caption)

    @staticmethod
    def _vertex_roles(focus: Focus) -> dict[int, str]:
        return {} if focus.vertex is None else {focus.vertex: "active"}

    def _table(self, state: State, focus: Focus) -> Panel:
        v = focus.vertex or 0
        latest = state.lists[v][-1].source if state.phase and not state.finished else 0
        return self.table.panel(state.known, focus.pairs, (latest, v))

    def _counters(self, state: State, focus: Focus) -> Panel:
        n = self.graph.n
        values = {
            "found": ("pairs found", f"{state.found:,} of {n * (n - 1):,}"),
            "added": ("edges of G in G′", f"{len(state.added):,} of {self.graph.m:,}"),
            "pointers": ("live pointers", len(state.pointers)),
            "moves": ("pointer moves", state.moves),
            "calls": ("calls of ψ", state.calls),
        }
        changed = [values[focus.counter][0]] if focus.counter else []
        return counters(self.slot["counters"], dict(values.values()), changed)

    def _legend(self) -> tuple[Key, ...]:
        trial = Key("edge", "candidate", "on trial"), Key("edge", "rejected", "dropped")
        return (
            Key("box", "active", "this step"),
            Key("box", "related", "what it uses"),
            Key("box", "settled", "final distance"),
            Key("edge", "settled", "edge in G′"),
            *(trial if self.sorted_edges else ()),
            Key("tag", "plain", "pointer, named after its owner"),
        )
