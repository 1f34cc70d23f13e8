"""The Matplotlib painter. Vertices and edges go through NetworkX's drawing functions."""

import io
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np
from matplotlib import rc_context, style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import Collection
from matplotlib.figure import Figure
from matplotlib.patches import BoxStyle, FancyBboxPatch, Patch, PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from ..scene.frame import HEIGHT, WIDTH, framed
from ..scene.geometry import arrowhead, bend_of
from ..scene.marks import Arrow, Box, Curve, Edge, Mark, Panel, Scene, Shape, Text, Vertex
from ..scene.theme import NONE, Style, Theme
from .lettering import Lettering, Line, lines

DPI = 100
_POINTS = 72 / DPI  # Points to a pixel of the frame.
UNHINTED: Any = {"text.hinting": "no_hinting"}  # Hinting would change the widths.


class SceneFigure(Figure):
    """A figure that a notebook shows by itself, once, whether or not pyplot is in use."""

    def draw(self, renderer: RendererBase) -> None:
        with rc_context(UNHINTED):
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        with style.context("default"):
            self.savefig(buffer, format="png")
        return buffer.getvalue()


def paint(scene: Scene, theme: Theme) -> SceneFigure:
    """Paint a whole scene on a new figure, whatever the user's Matplotlib settings are."""
    with style.context("default"):
        figure = SceneFigure((WIDTH / DPI, HEIGHT / DPI), DPI, facecolor=theme.page)
        axes = frame_axes(figure)
        for panel in framed(scene):
            for artist in Brush(axes, theme, panel).artists():
                if artist.axes is None:
                    axes.add_artist(artist)
    return figure


class _FrameAxes(Axes):
    """Axes with fixed limits, which spare NetworkX's edges the slow search for their extent."""

    def add_patch(self, p: Patch) -> Patch:
        self.add_artist(p)
        return p


def frame_axes(figure: Figure) -> Axes:
    """Fill a figure with bare axes that are measured in pixels of the frame."""
    FigureCanvasAgg(figure)
    axes = figure.add_axes(_FrameAxes(figure, (0, 0, 1, 1), xlim=(0, WIDTH), ylim=(HEIGHT, 0)))
    axes.set_axis_off()
    axes.set_autoscale_on(False)
    return axes


def label_of(mark: Mark, theme: Theme) -> list[Line]:
    """Set a mark's text, in pixels of its panel."""
    if isinstance(mark, Edge | Arrow) or not mark.text:
        return []
    look, x, y = theme.styles[mark.role], mark.x, mark.y
    if isinstance(mark, Text):
        return lines(Line(mark.text, x, y, mark.size, look.text, look.bold, mark.anchor))
    ink = look.ink
    if isinstance(mark, Box):
        x, y, ink = x + mark.w / 2, y + mark.h / 2, look.text if mark.plate else ink
    return lines(Line(mark.text, x, y, mark.size, ink, look.bold, "middle"))


class Brush:
    """Makes the artists of one panel's marks, for axes that are measured in pixels of the frame.

    Only those that NetworkX makes are on the axes already.
    """

    def __init__(
        self, axes: Axes, theme: Theme, panel: Panel, frame: Transform | None = None
    ) -> None:
        """The transform ``frame`` takes the frame's pixels to the screen, if not as the axes do."""
        self.axes, self.theme, self.panel = axes, theme, panel
        self.points = _POINTS * panel.zoom  # Points to a pixel of the panel.
        within = Affine2D().scale(panel.zoom).translate(*panel.slot[:2])
        self.place = within + (frame or axes.transData)

    def fixed(self) -> "Brush":
        """Multiply the transforms once and for all, for a figure whose size won't change."""
        self.place = Affine2D(self.place.get_matrix())
        return self

    def artists(self) -> Iterator[Artist]:
        """Make the artists of the whole panel."""
        for mark in self.panel.marks:
            for artist in self.body(mark) + self.label(mark):
                artist.set_zorder(mark.layer)  # Within a layer, the order of adding holds.
                artist.set_gid(f"{self.panel.id}/{mark.id}")
                yield artist

    def body(self, mark: Mark) -> list[Artist]:
        """Make the artists of all but a mark's text."""
        if isinstance(mark, Text):
            return []
        look = self.theme.styles[mark.role]
        if isinstance(mark, Edge | Arrow):
            return self.placed(self._line(mark, mark.curve, look))
        return self.placed([self._shape(mark, mark.x, mark.y, look)])

    def label(self, mark: Mark) -> list[Artist]:
        """Make the artists of a mark's text."""
        made = [Lettering(line, line.size * self.points) for line in label_of(mark, self.theme)]
        return self.placed([*made])

    def placed(self, artists: list[Artist]) -> list[Artist]:
        """Have artists measured in pixels of this panel."""
        for artist in artists:
            artist.set_clip_on(False)
            if isinstance(artist, Collection):
                artist.set_offset_transform(self.place)
            else:
                artist.set_transform(self.place)
        return artists

    def _shape(self, mark: Vertex | Box | Shape, x: float, y: float, look: Style) -> Artist:
        outline = {"facecolor": look.fill, "edgecolor": look.stroke, **self._pen(look, look.border)}
        body: Artist
        if isinstance(mark, Vertex):
            body = self._vertex(mark, x, y)
            # With one setting for each property, Agg would stamp it as a marker: off its centre
            # by up to half a pixel, and slowly.
            body.set(**outline, antialiased=[True, True])
        elif isinstance(mark, Shape):
            corners = [(x + dx, y + dy) for dx, dy in mark.points]
            body = Polygon(corners, joinstyle="round", **outline)
        else:
            if mark.plate:
                outline |= {"facecolor": self.theme.styles["panel"].fill, "edgecolor": NONE}
            rounded = BoxStyle.Round(pad=0, rounding_size=min(mark.radius, mark.w / 2, mark.h / 2))
            body = FancyBboxPatch((x, y), mark.w, mark.h, rounded, **outline)
        return body

    def _vertex(self, mark: Vertex, x: float, y: float) -> Artist:
        turn = np.linspace(-np.pi / 2, np.pi / 2, 25)
        right = np.column_stack([np.cos(turn) + (mark.w - mark.h) / mark.h, np.sin(turn)])
        pill: Any = Path(np.vstack([right, -right, right[:1]]), closed=True)
        return nx.draw_networkx_nodes(
            nx.empty_graph(1),
            {0: (x, y)},
            node_shape=pill,
            node_size=(mark.w * self.points) ** 2,
            ax=self.axes,
            hide_ticks=False,
        )

    def _line(self, mark: Edge | Arrow, curve: Curve, look: Style) -> list[Artist]:
        head: list[Artist] = []
        if mark.head:
            curve, corners = arrowhead(curve, mark.role)
            head = [Polygon(corners, facecolor=look.stroke, linewidth=0)]
        line: Artist
        if isinstance(mark, Edge):
            (line,) = nx.draw_networkx_edges(
                nx.DiGraph([(0, 1)]),
                {0: curve[:2], 1: curve[4:]},
                arrowstyle="-",
                connectionstyle=f"arc3,rad={-bend_of(curve)}",
                node_size=0,
                ax=self.axes,
                hide_ticks=False,
            )
        else:
            path = Path([curve[:2], curve[2:4], curve[4:]], [Path.MOVETO, Path.CURVE3, Path.CURVE3])
            line = PathPatch(path)
        line.set(
            facecolor=NONE, edgecolor=look.stroke, capstyle="butt", **self._pen(look, look.line)
        )
        return [line, *head]

    def _pen(self, look: Style, pixels: float) -> dict[str, Any]:
        dashes = tuple(length / pixels for length in look.dash)
        return {"linewidth": pixels * self.points, "linestyle": (0, dashes) if dashes else "-"}
