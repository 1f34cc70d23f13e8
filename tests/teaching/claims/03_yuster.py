import math

from apsp_viz.algorithms.yuster.parameters import paper_hops, paper_sample
from apsp_viz.views.telling import timeline_of
from tests.teaching.claims.shown import numbered_steps, told

level_4, minima, errors_shown = numbered_steps(In)


def of_pair(kind, tail, head):
    return next(e for e in run.events if e.kind == kind and (e.tail, e.head) == (tail, head))


# The graph, and the steps at which the players open.
assert sum(w < 0 for _, _, w in G.edges(data="weight")) == 3
assert run.vertices == list("abcdefgh")
assert "ε/2n = 0.05" in told(run, "Rounding")
assert "squaring 1 of 2 · level r = 4: Level r = 4 keeps the entries" in told(run, level_4)
assert "B won" in told(run, minima)
assert "guarantee is off" in told(run, errors_shown)
assert "from f to b" in told(run, errors_shown)

# Rounding.
assert (G["a"]["b"]["weight"], G["b"]["c"]["weight"]) == (0.83, -0.21)
assert (D[0][1], D[1][2]) == (17, -4)

# Products, and Yuval's trick.
assert (D[d][f], D[d][4], D[4][f], star(D, D)[d][f]) == (20, 14, -6, 8)
assert max(abs(a) for line in D for a in line if a < inf) == 28
digits = str(sum(code(a) * code(b) for a, b in zip(row, column, strict=True)))
assert (digits[0], len(digits) - 1) == ("2", 6)
assert dist_prod(D, D, 28, method="yuval") == exact
encoding = told(run, "Yuval's encoding")
assert "squaring 1 · level r = 5" in encoding  # Its step is 2^5 / R = 4.
assert "C′(d, f)" in encoding

# Scaling.
assert of_pair("level_won", "d", "f").offers == ((3, inf), (4, 8), (5, 12))
assert exact != B
errors = [max(np.array(approx_power(D, 4, 2**k))[finite] - D4[finite]) for k in range(1, 7)]
assert errors == sorted(errors, reverse=True)
assert errors[-1] == 0
assert all(1.5 <= errors[k] / errors[k + 1] <= 3 for k in range(3))
assert all(1 < measured <= (1 + 4 / R) ** 4 for R, measured in stretch.items())
assert approx_power([[0, 1001, inf], [inf, 0, -1000], [inf, inf, 0]], 2, 16)[0][2] == 64

# The sample.
assert run.sample == ["c", "e"]
assert sorted(timeline_of(run).view.stage.truth.long.values()) == [0] * 15 + [1] * 3
assert all(rates[k] > 1 - (1 - sizes[k] / 20) ** 4 for k in range(1, len(sizes)))

# The minimum and the errors.
assert (of_pair("pair_decided", "a", "b").winner, of_pair("pair_decided", "a", "b").power) == (
    "B",
    20,
)
assert of_pair("pair_decided", "d", "a").winner == "sample"
assert run.path("d", "a") == list("defgha")
delta = nx.floyd_warshall_numpy(G)
assert (run.matrix() - delta).max() < 0.8 < (unlucky.matrix() - delta)[3, 0]
assert round(delta[3, 0], 9) == 0.96
assert not run.guarantee
paper = viz.yuster(G, epsilon=0.8, hops=4)
assert paper.resolution >= 8 * run.resolution
assert len(paper.sample) == 4 * len(run.sample)


# The answers to the sliders' questions.
def worst(**chosen):
    return (viz.yuster(G, **options | {"sample": 1} | chosen).matrix() - delta).max()


assert worst(hops=8) < 0.8
assert all(math.isclose(worst(epsilon=smaller), worst()) for smaller in (0.1, 0.2, 0.4))
promised = [viz.yuster(G, **options | {"resolution": 64, "sample": k}).guarantee for k in range(9)]
assert list(map(bool, promised)) == [False] * 3 + [True] * 6

# Where the text needs care.
assert len(default.sample) == 8
assert next(n for n in range(2, 10**5) if paper_sample(n, paper_hops(n)) < n) == 66_712
assert approx_dist_prod([[17]], [[17]], 17, 4)[0][0] == 48 > 34 + 2 * 17 / 4 == 42.5
assert 2 * 5 / 0.1 * 0.07 == 7.000000000000001
assert math.ceil(8 * 1) + math.ceil(8 * -1.0001) == 0
