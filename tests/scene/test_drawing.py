from collections import Counter

import networkx as nx
import numpy as np
from helpers.audit import panel_faults, trace

from apsp_viz.scene.drawing import Sketch, lay_out
from apsp_viz.scene.marks import Edge, Slot

SLOT = Slot(0, 0, 400, 290)


def drawn(arcs, positions):
    labels = "abcdef"[: len(positions)]
    drawing = lay_out(Sketch(labels, {arc: [text] for arc, text in arcs.items()}, SLOT, positions))
    marks = drawing.marks({}, {}, arcs)
    assert list(panel_faults(marks, SLOT.w, SLOT.h)) == []
    return {mark.id: mark for mark in marks}


def test_positions_are_honoured_with_y_upwards():
    a, b, c = (drawn({}, [(0, 0), (4, 0), (1, 2)])[f"v{v}"] for v in range(3))
    assert a.y == b.y > c.y
    assert abs((c.x - a.x) / (b.x - a.x) - 1 / 4) < 0.01


def test_an_edge_bends_round_a_vertex_in_its_way():
    marks = drawn({(0, 2): "5", (0, 1): "1"}, [(0, 0), (1, 0), (2, 0)])
    assert np.abs(trace(marks["e0-2"])[:, 1] - marks["v1"].y).max() > marks["v1"].h / 2
    assert np.ptp(trace(marks["e0-1"])[:, 1]) < 0.5


def test_opposite_edges_curve_apart_and_share_a_label_only_if_it_is_the_same():
    marks = drawn({(0, 1): "1", (1, 0): "2"}, [(0, 0), (1, 0)])
    assert abs(trace(marks["e0-1"])[30, 1] - trace(marks["e1-0"])[30, 1]) > 20
    assert (marks["l0-1"].text, marks["l1-0"].text) == ("1", "2")
    assert "l1-0" not in drawn({(0, 1): "1", (1, 0): "1"}, [(0, 0), (1, 0)])


def test_vertices_at_one_point_are_parted():
    marks = drawn({(0, 1): "1"}, [(0, 0), (0, 0), (1, 1)])
    assert np.hypot(marks["v0"].x - marks["v1"].x, marks["v0"].y - marks["v1"].y) > marks["v0"].w


def crowd():
    G = nx.gnm_random_graph(60, 300, seed=1, directed=True)
    return lay_out(Sketch([f"{v}" for v in G], dict.fromkeys(G.edges, "1"), SLOT))


def test_a_crowded_drawing_keeps_the_edges_that_matter_most():
    drawing = crowd()
    *others, last = drawing.sketch.arcs
    marks = drawing.marks({}, dict.fromkeys(others, "related") | {last: "active"}, {})
    roles = Counter(mark.role for mark in marks if isinstance(mark, Edge))
    assert roles == {"active": 1, "related": 99}
    assert "100 edges" in drawing.caption


def test_sifting_out_far_vertices_changes_no_curve(monkeypatch):
    def curves():
        drawing = crowd()
        return [drawing.router.curve(arc) for arc in drawing.sketch.arcs], drawing.router.blocked

    sifted = curves()
    monkeypatch.setattr("apsp_viz.scene.routing._FEW", 100)
    assert sifted == curves()
