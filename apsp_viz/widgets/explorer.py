"""The explorer: menus for an algorithm, a graph and options, above a player."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

import ipywidgets
import networkx as nx

from ..graphs.bundled import bundled, example
from ..graphs.checked import GraphLike
from ..graphs.errors import GraphError, NegativeCycleError
from ..graphs.given import assemble, given
from ..views.catalogue import CATALOGUE, entry_named
from .editor import Editor, edit
from .live import Live, metadata_of, with_looks
from .options import FIT, OptionControls
from .player import Player, play
from .sources import TYPED, Inbox, Source

_OWN, _DRAWN, _EMPTY = "your graph", "your drawing", "new drawing"
_ROW = {"flex_flow": "row wrap", "align_items": "flex-start"}


class Explorer(Live, ipywidgets.VBox):  # type: ignore[misc]
    """Runs the chosen algorithm whenever a control or the drawing changes.

    ``player`` is the player on show, or None while a message says why there is none. ``graph`` is
    the graph on show, or None if its file cannot be read. ``editor`` is None until it is opened.
    """

    def __init__(self, G: "GraphLike | None", algorithm: str) -> None:
        self.player: Player | None = None
        self.editor: Editor | None = None
        self.graph: GraphLike | None = None
        self._brought: dict[str, Any] = {}  # The reader's graphs and sources, by name in the menu.
        if G is not None:
            self._brought[_OWN] = list(G) if isinstance(G, Iterator) else G
        self._drawings: set[str] = set()
        self._notes: list[tuple[str, str]] = []  # What to say of the graph, each with its tone.
        self._refusal: ValueError | None = None  # Why there is no run.
        self._in_editor: object = None  # The graph that the editor shows.
        self._unasked = False  # The editor opened by itself, and the reader has not used it.
        self._quiet = False  # Controls are being set by the code, not by the reader.
        titles = [(entry.title, name) for name, entry in CATALOGUE.items()]
        first = CATALOGUE[algorithm].example if G is None else _OWN
        self._algorithm = ipywidgets.Dropdown(
            options=titles, value=algorithm, description="Algorithm", **FIT
        )
        self._graph = ipywidgets.Dropdown(
            options=self._names(), value=first, description="Graph", **FIT
        )
        self._editing = ipywidgets.ToggleButton(
            description="Edit the graph", layout={"width": "auto"}
        )
        self._menus, self._reading = ipywidgets.HBox(layout=_ROW), ipywidgets.HBox(layout=_ROW)
        inbox = Inbox(self._arrived)
        self._upload, inbox.upload._stand_in = inbox.upload, self._stand_in
        self._inbox = ipywidgets.HBox([*inbox.widgets, self._editing], layout=_ROW)
        self._message = ipywidgets.HTML()
        self._options: OptionControls | None = None
        super().__init__(_dom_classes=["apsp-explorer"])
        self._algorithm.observe(self._algorithm_chosen, "value")
        self._graph.observe(self._graph_chosen, "value")
        self._editing.observe(self._editing_toggled, "value")
        self._load()
        self._offer_options({})

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        self._quiet = True
        try:
            yield
        finally:
            self._quiet = False

    def _names(self) -> list[str]:
        return [*self._brought, *bundled(), _EMPTY]

    def _algorithm_chosen(self, change: dict[str, Any]) -> None:
        """Move on to the new algorithm's own example, unless the reader has chosen a graph."""
        fitting = CATALOGUE[change["new"]].example
        if self._graph.value == CATALOGUE[change["old"]].example != fitting:
            self._options = None
            self._graph.value = fitting
        else:
            self._offer_options({})

    def _graph_chosen(self, change: dict[str, Any]) -> None:
        """Keep the reader's options, but none that came with the previous example."""
        if self._quiet:
            return
        previous = bundled().get(change["old"])
        keep = self._options is not None and not (previous and previous.options)
        try:
            presets = self._options.values() if keep and self._options else {}
        except ValueError:
            presets = {}
        self._load()
        self._offer_options(presets)

    def _bring(self, name: str, graph: object) -> None:
        """Put a graph or a source at the top of the menu, and choose it, with no rerun yet."""
        self._brought = {name: graph} | self._brought | {name: graph}
        with self._quietly(), self._graph.hold_sync():
            self._graph.options = self._names()
            self._graph.value = name

    def _arrived(self, name: str, content: str | bytes | None) -> None:
        previous = self._graph.value
        if name in bundled() or name in (_OWN, _EMPTY, *self._drawings):
            name += " (file)"
        source = self._brought.get(name) or Source(name, content, self._reread)
        if previous == name == TYPED and source.content == content:
            return
        source.content = content
        self._bring(name, source)
        self._graph_chosen({"old": previous})

    def _reread(self, _change: object) -> None:
        self._load()
        self._rerun()

    def _drawn(self, change: dict[str, Any]) -> None:
        """Keep an edited graph beside its original, and beside the reader's other drawings."""
        if self._quiet:
            return
        name = self._graph.value
        if name not in self._drawings:
            name = f"{_DRAWN} {len(self._drawings) + 1}" if self._drawings else _DRAWN
            self._drawings.add(name)
        self._in_editor, self._unasked = change["new"], False
        self._bring(name, change["new"])
        self._reread(change)

    def _load(self) -> None:
        """Get the chosen graph, and what there is to say of it."""
        name = self._graph.value
        chosen, self.graph, self._notes = self._brought.get(name), None, []
        if isinstance(chosen, Source):
            try:
                reading = chosen.read()
            except GraphError as refusal:
                self._notes = [(str(refusal), "error")]
                if settings := chosen.settings():  # They may be left from another text.
                    self._notes.append((f"It was read with {settings}, as set above.", ""))
            else:
                self.graph = reading.graph
                self._notes = [(reading.summary, ""), *((it, "warn") for it in reading.warnings)]
        elif name in self._brought:
            self.graph = chosen
        elif name == _EMPTY:
            self.graph = nx.DiGraph()
            self._open_editor()
        else:
            self.graph = example(name)
        said = " ".join(text for text, _ in self._notes)
        self._reading.children = chosen.controls(said) if isinstance(chosen, Source) else []

    def _offer_options(self, presets: dict[str, Any]) -> None:
        chosen = bundled().get(self._graph.value)
        if chosen and chosen.algorithm == self._algorithm.value:
            presets = {**presets, **chosen.options}
        self._options = OptionControls(CATALOGUE[self._algorithm.value], presets, self._rerun)
        old = self._menus.children[2:]
        self._menus.children = [self._algorithm, self._graph, *self._options.widgets]
        for part in [part for control in old for part in with_looks(control)]:
            part.close()
        self._rerun()

    def _rerun(self, _change: object = None) -> None:
        assert self._options
        old, self.player, self._refusal = self.player, None, None
        self._close_unasked_editor()
        if self.graph is not None and not (isinstance(self.graph, nx.Graph) and not self.graph):
            self._say([("Running…", "")])
            try:
                run = self._solve(self.graph, self._options.values())
                kept = {"detail": old.detail, "speed": old.speed, "theme": old.theme} if old else {}
                at_end = old and 0 < old.step == old.last_step and self._editing.value
                self.player = play(run, step=-1 if at_end else 0, **kept)  # type: ignore[arg-type]
            except ValueError as refusal:
                self._refusal = refusal
                if isinstance(refusal, NegativeCycleError):
                    self._open_editor()
        self._arrange()
        self._renew_picture()
        if old:
            old.close()

    def _solve(self, G: GraphLike, options: dict[str, Any]) -> Any:
        """Give the run, even one that ends at a negative cycle."""
        try:
            return CATALOGUE[self._algorithm.value].solve(G, **options)
        except NegativeCycleError as refusal:
            if refusal.run is None:
                raise
            self._refusal = refusal
            return refusal.run

    def _open_editor(self) -> None:
        self._unasked |= not self._editing.value
        with self._quietly():
            self._editing.value = True

    def _close_unasked_editor(self) -> None:
        if self._unasked and self._graph.value != _EMPTY:
            self._unasked = False
            with self._quietly():
                self._editing.value = False

    def _editing_toggled(self, _change: object) -> None:
        if not self._quiet:
            self._unasked = False
            self._arrange()

    def _arrange(self) -> None:
        """Show the controls, the editor if it is open, the messages and the player."""
        notes, editors = [*self._about_example(), *self._notes], []
        if self._editing.value and self.graph is not None:
            try:
                editors = [self._editor_for(self.graph)]
            except GraphError as refusal:
                notes += [(str(refusal), "warn")] * (str(refusal) != str(self._refusal))
        cycle = self._refusal.cycle if isinstance(self._refusal, NegativeCycleError) else []
        if self._refusal and not (editors and cycle):  # The editor tells of a cycle itself.
            text = str(self._refusal).replace("Pass record=False", "In a cell, pass record=False")
            notes.append((text, "error"))
        if cycle and self.player:
            notes.append(("The run below ends when it finds a negative cycle.", ""))
        elif len(cycle) > 1 and self._algorithm.value != "bellman_ford":
            notes.append(("Choose Bellman-Ford to watch such a cycle being found.", ""))
        self._say(notes)
        players = [self.player] if self.player else []
        self.children = [self._menus, self._inbox, self._reading, *editors, self._message, *players]

    def _about_example(self) -> list[tuple[str, str]]:
        """Say what an example shows, if that is true of the chosen algorithm."""
        chosen, algorithm = bundled().get(self._graph.value), self._algorithm.value
        if chosen and chosen.algorithm == algorithm:
            return [(chosen.shows, "")]
        if chosen and self._graph.value != CATALOGUE[algorithm].example:
            return [(f"This example was made for {CATALOGUE[chosen.algorithm].title}.", "")]
        return []

    def _editor_for(self, G: GraphLike) -> Editor:
        if self.editor is None:
            self.editor = edit(G)
            self.editor.observe(self._drawn, "graph")
        elif G is not self._in_editor:
            with self._quietly():
                self.editor.graph = G
        self._in_editor = G
        return self.editor

    def _say(self, notes: list[tuple[str, str]]) -> None:
        # The classes keep MathJax away from a vertex called $x$.
        looks = {
            "": 'role="status"',
            "warn": 'role="status" style="font-weight: 600"',
            "error": 'role="alert" style="color: var(--jp-error-color1, #b3261e)"',
        }
        lines = "".join(f"<div {looks[tone]}>{escape(text)}</div>" for text, tone in notes)
        self._message.value = (
            f'<div class="tex2jax_ignore mathjax_ignore" style="line-height: 1.6">{lines}</div>'
        )

    def parts(self) -> Iterator[Any]:
        sources = [it for it in self._brought.values() if isinstance(it, Source)]
        controls = [it for source in sources for it in source.widgets]
        controls += [*self._menus.children, *self._inbox.children]
        for widget in filter(None, [self, *self.children, self.editor, *controls]):
            yield from with_looks(widget)

    def _pictures(self) -> dict[str, Any]:
        shown = self.player or self.editor
        return shown._pictures() if shown and shown in self.children else {}

    def _host_metadata(self) -> dict[str, Any]:
        return metadata_of(self._upload)

    def __repr__(self) -> str:
        return f"<explorer: {self._algorithm.value} on {self._graph.value}>"


def explore(
    G: "GraphLike | None" = None, *, algorithm: str = "propagation", weight: Hashable = "weight"
) -> Explorer:
    """Give a widget for choosing an algorithm, a graph and options, and watching the run.

    ``G``, whose lengths are in ``weight``, joins the bundled examples in the menu and is shown
    first. Other graphs can be uploaded, typed or drawn.

    >>> explore().player.run.algorithm
    'propagation'
    """
    entry_named(algorithm)
    if G is not None and weight != "weight":
        seen = given(G, weight)
        places = {vertex: seen.positions.get(vertex) for vertex in seen.vertices}
        G = assemble(places, list(seen.edges()), seen.directed)
    return Explorer(G, algorithm)
