import io
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pytest
from helpers.audit import trace
from PIL import Image, ImageColor

import apsp_viz as viz
from apsp_viz.painters.still import still
from apsp_viz.scene.frame import framed
from apsp_viz.scene.marks import Edge, Vertex
from apsp_viz.scene.theme import THEMES
from apsp_viz.views.telling import timeline_of
from apsp_viz.views.view import Detail

RUN = viz.propagation(viz.example("relay"))
NAMES = ["<b>", "$x$", "a_b", "=1+1", r"$\bad{$", "Žužemberk"]


def pixels(figure):
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=100)
    return np.array(Image.open(buffer).convert("RGB")).astype(int)


@pytest.mark.parametrize(("theme", "panels"), [("light", None), ("dark", ["G", "lists"])])
def test_vertices_and_edges_are_painted_where_the_scene_has_them(theme, panels):
    picture = pixels(viz.draw(RUN, 49, theme=theme, panels=panels))
    scene = timeline_of(RUN, panels).scene(49, Detail.STEPS)
    (G,) = (panel for panel in framed(scene) if panel.id == "G")
    looked_at = 0
    for mark in G.marks:
        look = THEMES[theme].styles[mark.role]
        if isinstance(mark, Vertex):
            point, colour = np.array([mark.x + 0.35 * mark.w, mark.y]), look.fill
        elif isinstance(mark, Edge) and look.line > 2:
            point, colour = trace(mark)[12], look.stroke
        else:
            continue
        x, y = (point * G.zoom + G.slot[:2]).astype(int)
        near = picture[y - 1 : y + 2, x - 1 : x + 2] - ImageColor.getrgb(colour)
        assert np.abs(near).max(axis=2).min() < 10, mark.id
        looked_at += 1
    assert looked_at == 12


def test_the_users_matplotlib_settings_change_nothing():
    with matplotlib.rc_context({"text.usetex": True, "font.family": "serif", "patch.linewidth": 9}):
        figure = viz.draw(RUN, 5)
    assert (pixels(figure) == pixels(viz.draw(RUN, 5))).all()


def test_names_stay_text_in_the_figure_and_in_the_still():
    run = viz.propagation(nx.cycle_graph(NAMES))
    figure = viz.draw(run)
    assert pixels(figure).shape == (720, 1280, 3)
    assert set(NAMES) <= {text.get_text() for text in figure.axes[0].texts}
    picture = ElementTree.fromstring(still(timeline_of(run).scene(-1, Detail.STEPS), "light"))
    assert set(NAMES) <= set(picture.itertext())


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"step": 96}, IndexError, "steps 0 to 95"),
        ({"step": 1.5}, TypeError, "whole number"),
        ({"step": "Phase 9"}, ValueError, "Phase 4 and Result"),
        ({"detail": "all"}, ValueError, "everything"),
        ({"theme": "blue"}, ValueError, "dark"),
        ({"panels": ["graph"]}, ValueError, "G, prime, code"),
        ({"source": "a"}, TypeError, "no option 'source'"),
    ],
)
@pytest.mark.parametrize("show", ["draw", "play"])
def test_a_bad_option_says_what_is_allowed(show, options, error, message):
    with pytest.raises(error, match=message):
        getattr(viz, show)(RUN, **options)


def test_what_cannot_be_shown_says_why():
    with pytest.raises(ValueError, match="record=True"):
        viz.draw(viz.propagation(viz.example("relay"), record=False))
    with pytest.raises(TypeError, match="Expected a run"):
        viz.play(viz.example("relay"))
