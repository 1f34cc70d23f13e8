from itertools import permutations

import networkx as nx
import pytest
from helpers.lessons import typed

import apsp_viz as viz
from apsp_viz.teaching.exercises import propagation as checks
from apsp_viz.teaching.exercises.propagation_facts import graph_of

RING = viz.example("ring-road")
S_D = [("d", 0), ("c", 1), ("b", 3), ("a", 4), ("e", 5)]
FORK = graph_of([("a", "c", 1), ("b", "c", 1), ("c", "d", 2), ("a", "d", 9)])


def assert_says(result, words):
    """With no words, the answer must be right."""
    assert result.error is None
    assert result.state == ("wrong" if words else "right"), result
    assert words in result.message


@pytest.mark.parametrize(
    ("pairs", "words"),
    [
        (S_D, ""),
        ([list(pair) for pair in S_D], ""),
        (S_D[:4], "needs 5 pairs"),
        (S_D[::-1], "nearest source comes first"),
        ([*S_D, ("b", 5)], "twice"),
        ([("d", 0), ("e", 3)], "from d to e"),
        ([("d", 0), ("a", 8)], "shorter than 8"),
        ([("d", 0), ("b", 2)], "as short as 2"),
        ([(0, "d")], "(source, length)"),
    ],
)
def test_list(pairs, words):
    assert_says(checks.check_list(RING, "d", pairs), words)


@pytest.mark.parametrize("tied", ["ab", "ba"])
def test_tied_sources_may_come_in_either_order(tied):
    assert_says(checks.check_list(FORK, "c", [("c", 0), *((s, 1) for s in tied)]), "")


# As phase 3 begins, a, b and c know each other, x knows only itself, and d knows c and b.
LOOP = [("a", "b", 1), ("b", "c", 1), ("c", "a", 2), ("a", "c", 5), ("c", "d", 3), ("x", "y", 1)]
ROUND = [("a", "b"), ("b", "c"), ("c", "a")]


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        (ROUND, ""),
        ([list(edge) for edge in ROUND[::-1]], ""),
        (ROUND[:2], "missing"),
        ([], "missing"),
        ([("b", "a")], "no edge b→a"),
        ([*ROUND, ("c", "d")], "offers the source a"),
        ([*ROUND, ("a", "c")], "no shortest path"),
        ([*ROUND, ("x", "y")], "no news"),
    ],
)
def test_carriers(edges, words):
    assert_says(checks.check_carriers(viz.propagation(graph_of(LOOP)), 3, edges), words)


WITH_I = """
def propagate(best, kept):
    import networkx as nx
    thin = nx.DiGraph()
    thin.add_weighted_edges_from(kept)
    for v, (source, length) in best.items():
        thin.add_edge("i", v, weight=length)
    distance, route = nx.single_source_dijkstra(thin, "i")
    return {v: (best[route[v][1]][0], distance[v]) for v in distance if v != "i"}
"""
WITHOUT_I = """
def propagate(best, kept):
    for _ in range(8):
        for u, v, length in kept:
            if u in best and (v not in best or best[u][1] + length < best[v][1]):
                best[v] = (best[u][0], best[u][1] + length)
    return best
"""


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (WITH_I, ""),
        (WITHOUT_I, ""),
        (WITH_I.replace("best[route[v][1]][0]", "route[v][1]"), "knows a already"),
        (WITH_I.replace("best[route[v][1]][0]", "best[v][0]"), "KeyError"),
        (WITH_I.replace(", weight=length", ""), "that short"),
        (WITH_I.replace("from(kept)", "from([])"), "has a shorter path"),
        (WITHOUT_I.replace("range(8)", "range(1)"), "gets no pair"),
        (WITHOUT_I.replace("length <", "length <="), "who wins a tie"),
        (WITHOUT_I.replace("return best", "return best | {'i': ('i', 0)}"), "no vertex of G"),
        (WITHOUT_I.replace("return best", "return"), "Return a dict"),
    ],
)
def test_propagate(source, words):
    assert_says(checks.check_propagate(typed(source)["propagate"]), words)


def test_propagate_is_seen_running_and_a_fault_is_played():
    player = checks.check_propagate(typed(WITH_I)["propagate"]).show()
    assert (player.run.matrix() == viz.floyd_warshall(viz.example("relay")).matrix()).all()
    result = checks.check_propagate(lambda best, kept: best)
    assert [e.text for e in result.show().run.events if e.kind == "said"][-1] == result.message


PSI = """
def psi(graph, source):
    D = {v: float("inf") for v in graph} | {source: 0}
    for _ in graph:
        for u, v, length in graph.edges(data="weight"):
            D[v] = min(D[v], D[u] + length)
    return D
"""


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (PSI, ""),
        (PSI.replace("    return D", "    graph.clear()\n    return D"), ""),
        (PSI.replace("_ in graph", "_ in range(1)"), "wrong about vertex"),
        (PSI.replace("_ in graph", "_ in range(3)"), "wrong about vertex"),
        (PSI.replace("+ length", "+ 1"), "wrong about vertex"),
        (PSI.replace("for _ in graph", "while True"), "did not finish"),
        (PSI.replace("return D", "return"), "must return a dict"),
    ],
)
def test_psi(source, words):
    result = checks.check_psi(typed(source)["psi"])
    assert_says(result, words)
    assert "i" in result.show if words else "m* + n is 10" in result.message


def test_a_library_can_be_psi():
    assert_says(checks.check_psi(nx.single_source_dijkstra_path_length), "")


@pytest.mark.parametrize(
    ("many", "few", "words"),
    [
        (lambda u, v: 1, lambda u, v: 1 if v == (u + 1) % 6 else 9, ""),
        (lambda u, v: abs(u - v), lambda u, v: ((u - v) % 6) ** 2, ""),
        (lambda u, v: (u - v) ** 2, lambda u, v: 1, "many, m* is 10"),
        (lambda u, v: 1, lambda u, v: 1 if v == (u + 1) % 6 else 5, "few, m* is 12"),
    ],
)
def test_lengths(many, few, words):
    assert_says(checks.check_lengths(many, few), words)


@pytest.mark.parametrize(
    ("lengths", "words"),
    [((1, 1, 2), ""), ((0.1, 0.2, 0.3), ""), ((0, 1, 1), ""), ((1, 1, 3), "only shortest path")],
)
def test_tie_whatever_the_order_of_the_edges(lengths, words):
    for edges in permutations(zip("aba", "bcc", lengths, strict=True)):
        assert_says(checks.check_tie(list(edges)), words)


@pytest.mark.parametrize(
    ("names", "words"),
    [("eca", ""), ("eac", "stands after"), ("edb", "in order"), ("bca", "not in the list")],
)
def test_order(names, words):
    assert_says(checks.check_order(viz.propagation_dag(viz.example("downhill")), *names), words)
