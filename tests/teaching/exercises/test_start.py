from itertools import permutations

import networkx as nx
import pytest
from helpers.lessons import typed

from apsp_viz.teaching.exercises import start

PIVOT = """
def allow(D, k, vertices):
    for u in vertices:
        for v in vertices:
            {}
"""
SEARCH = """
def mended(G, report):
    for s in G:
        D, waiting = {{s: 0}}, {{s}}
        while waiting:
            u = min(sorted(waiting), key=D.get)
            waiting.remove(u)
            for v in G[u]:
                offer = D[u] + G[u][v]["weight"]
                if {}:
                    D[v] = offer
                    waiting.add(v)
                    report.distance(s, v, offer)
"""


def judged(feedback, state, words=""):
    assert (feedback.state, feedback.error) == (state, None), feedback
    assert words in feedback.message
    return feedback


@pytest.mark.parametrize(
    ("lengths", "state", "words"),
    [
        ((-2, 2, 1), "right", "they have 4 and 3"),
        ((4, -3, 2), "right", "changed"),
        ((-1, -1, -1.5), "right", "changed"),
        ((1, 1, 3), "wrong", "nothing to lift"),
        ((-1, 2, 9), "wrong", "still is"),
        ((-1, 2, 1), "wrong", "still is"),  # A tie before the lift.
        ((-0.1, 0.3, 0.3), "wrong", "still is"),  # A tie after it, which floats would miss.
        ((-1, "2", 1), "wrong", "finite number"),
        ((-1, ..., 1), "untried", ""),
    ],
)
def test_a_constant_must_change_the_winner(lengths, state, words):
    judged(start.check_constant(*lengths), state, words)


@pytest.mark.parametrize(
    ("formula", "state"),
    [
        ("found - h_u + h_v", "right"),
        ("float(found - (h_u - h_v))", "right"),
        ("found + h_u - h_v", "wrong"),
        ("found + h_v", "wrong"),
        ("found - h_u", "wrong"),
        ("found", "wrong"),
        ("None", "wrong"),
        ("...", "untried"),
    ],
)
def test_undoing_needs_both_potentials_with_their_signs(formula, state):
    undo = typed(f"def undo(found, h_u, h_v):\n    return {formula}")["undo"]
    judged(start.check_undo(undo), state)


def test_a_pivot_may_change_the_table_or_return_a_new_one():
    in_place = typed(PIVOT.format("D[u, v] = min(D[u, v], D[u, k] + D[k, v])"))["allow"]

    def anew(D, k, _):
        return {(u, v): min(D[u, v], D[u, k] + D[k, v]) for u, v in D}

    for allow in (in_place, anew):
        run = judged(start.check_pivot(allow), "right").show
        assert run.distance("a", "e") == 1 + 8 + 2


@pytest.mark.parametrize(
    ("line", "state", "words"),
    [
        ("D[u, v] = D[u, k] + D[k, v]", "wrong", "a shorter path"),
        ("D[u, v] = min(D[u, v], D[k, u] + D[k, v])", "wrong", "After the pivot a"),
        ("D[u, v] = min(D[u, v], D[u, k], D[k, v])", "wrong", "no path so short"),
        ("D[u][v] = 0", "wrong", "KeyError"),
        ("return {}", "wrong", "has no D[a, a]"),
        ("...", "untried", "line 5"),
    ],
)
def test_a_wrong_pivot_is_told_where_it_breaks_the_promise(line, state, words):
    judged(start.check_pivot(typed(PIVOT.format(line))["allow"]), state, words)


@pytest.mark.parametrize("test", ["v not in D or offer < D[v]", "offer < D.get(v, float('inf'))"])
def test_a_mended_search_passes(test):
    judged(start.check_mended(typed(SEARCH.format(test))["mended"]), "right")


def test_a_search_that_keeps_its_first_offer_gets_a_counterexample():
    feedback = start.check_mended(typed(SEARCH.format("v not in D"))["mended"])
    assert judged(feedback, "wrong").show.events[-1].kind == "refuted"
    judged(start.check_mended(None), "wrong", "function itself")


@pytest.mark.parametrize(
    ("quick", "slow", "state", "words"),
    [
        ("abcdef", "fedcba", "right", ""),
        (list("bcdefa"), "edcbaf", "right", ""),  # The last vertex has no edge to take in turn.
        ("fedcba", "abcdef", "wrong", "quick path, some source needs 6"),
        ("abcdef", "cafbed", "wrong", "slow path"),
        ("abcde", "fedcba", "wrong", "each letter"),
        (6, "fedcba", "wrong", "each letter"),
    ],
)
def test_rounds_are_counted_on_the_students_paths(quick, slow, state, words):
    judged(start.check_rounds(quick, slow), state, words)


def test_every_path_that_breaks_the_inside_out_loops_is_accepted():
    def breaks(path):
        known = set(nx.utils.pairwise(path))
        for u, v in permutations("abcd", 2):
            if any({(u, k), (k, v)} <= known for k in "abcd"):
                known.add((u, v))
        return len(known) < 6

    paths = list(permutations("abcd"))
    assert 1 < sum(map(breaks, paths)) < len(paths)
    for path in paths:
        judged(start.check_inside_out(path), "right" if breaks(path) else "wrong")


@pytest.mark.parametrize(
    ("length", "state", "words"),
    [
        (lambda u, v: 1 if v == (u + 1) % 12 else 12, "right", "120 offers"),
        (lambda u, v: 0.5 if v == (u + 5) % 12 else 99, "right", "120 offers"),
        (lambda u, v: 1 if v == (u + 1) % 12 else 11, "wrong", "24 edges"),  # Ties count.
        (lambda u, v: 1, "wrong", "132 edges"),
        (lambda u, v: v - u, "wrong", "negative"),
    ],
)
def test_only_a_ring_has_twelve_optimal_edges(length, state, words):
    judged(start.check_few_optimal(length), state, words)
