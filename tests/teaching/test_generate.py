import os
import subprocess
import sys
import warnings
from itertools import combinations

import pytest
from helpers.oracle import floyd_warshall

import apsp_viz as viz
from apsp_viz.graphs.boards import Dice, board
from apsp_viz.views.catalogue import CATALOGUE


def crossing(p, q, r, s):
    """Solve p + t(q − p) = r + u(s − r), in complex numbers."""
    p, q, r, s = (complex(*place) for place in (p, q, r, s))
    if not (across := ((q - p).conjugate() * (s - r)).imag):
        return False
    t, u = (((r - p).conjugate() * way).imag / across for way in (s - r, q - p))
    return 0 < t < 1 and 0 < u < 1


@pytest.mark.parametrize("algorithm", CATALOGUE)
@pytest.mark.parametrize("n", range(5, 11))
def test_every_idea_happens_on_a_graph_that_can_be_worked_by_hand(algorithm, n):
    entry = CATALOGUE[algorithm]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        G = viz.generate(algorithm, n, seed=n)
    counts = viz.ideas(entry.solve(G, **entry.classroom))
    assert len(counts) >= 2
    for name in (name for name, count in counts.items() if not count):
        assert n == 5 and any(name in str(it.message) for it in caught)
    assert len(G) == n and G.number_of_edges() <= 2 * n + 1
    assert all(floyd_warshall(G)[v, v] == 0 for v in G)
    at = G.nodes(data="pos")
    assert not any(
        crossing(at[a], at[b], at[c], at[d]) for (a, b), (c, d) in combinations(G.edges, 2)
    )


@pytest.mark.parametrize("algorithm", CATALOGUE)
def test_seeds_give_different_graphs(algorithm):
    assert len({str(viz.generate(algorithm, seed=k).edges(data="weight")) for k in range(6)}) == 6


def test_a_seed_gives_the_same_graph_in_another_process():
    code = "[(G.nodes('pos'), G.edges(data='weight')) for G in map(viz.generate, CATALOGUE)]"
    script = "import apsp_viz as viz; from apsp_viz.views.catalogue import CATALOGUE\n"
    script += f"print({code})"
    env = os.environ | {"PYTHONHASHSEED": "7"}
    other = subprocess.run([sys.executable, "-c", script], env=env, capture_output=True, text=True)
    assert other.stdout.strip() == str(eval(code))


def test_every_board_joins_each_inner_vertex_to_the_rim_twice():
    for seed in range(300):
        on = board(Dice(str(seed)), 5 + seed % 6)
        for w in range(on.rim, on.n):
            assert sum(v == w and u < on.rim for u, v in on.pairs) >= 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["prim"], "There is no algorithm 'prim'. Choose from: propagation"),
        (["pettie", 4], "n must be a whole number from 5 to 10, not 4"),
        (["pettie", 6, "x"], "seed must be a whole number"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        viz.generate(*arguments)
