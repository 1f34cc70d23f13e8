from itertools import combinations

from tests.teaching.claims.shown import numbered_steps, told

finished_tree, overtaking, order_of_settling, no_bucket = numbered_steps(In)

# Dijkstra sorts, and Dinic's buckets are right until an edge is shorter than they are wide.
tips = nx.single_source_dijkstra_path_length(star([31, 4, 15, 9, 26, 5]), "s")
assert list(tips.values()) == [0, 4, 5, 9, 15, 26, 31]
assert (dinic(roads, "s", t=10)["q"], nx.dijkstra_path_length(roads, "s", "q")) == (19, 11)
roads["p"]["q"]["weight"] = 10
assert list(dinic(roads, "s", t=10).values()) == [0, 19, 14, 10]
assert dinic(roads, "s", t=10) == nx.single_source_dijkstra_path_length(roads, "s")

# The triangle.
assert list(settling_order(viz.pettie(triangle), 0).items()) == [(0, 0), (1, 2), (2, 1)]
assert [e.norm for e in viz.pettie(triangle).events if e.kind == "node_formed"] == [4]

# The hierarchy: two strata, nodes on three levels, and a level with none.
assert run.events[0].normalizing == (2, 250)
assert [e.norm for e in run.events if e.kind == "level_reached"] == [2, 4, 16, 250]
assert [x.norm for x in nodes] == [2, 2, 4, 250]
assert nodes[2].children == (("a",), ("b", "c"), ("d",), ("e",))
place = {v: k for k, child in enumerate(nodes[2].children) for v in child}
inside = G.subgraph(place).edges(data="weight")
assert {(u, v, x) for u, v, x in inside if place[u] > place[v]} == {("d", "a", 4), ("e", "d", 5)}
assert sum(x.diam / x.norm for x in nodes) < 4 * len(G)
assert "The hierarchy is complete" in told(run, finished_tree)
assert [x.diam / x.norm >= math.log2(len(G)) for x in nodes] == [False, False, True, False]

# VISIT from a, and its stills.
assert list(settling_order(run, "a").items())[:4] == [("a", 0), ("b", 3), ("d", 2), ("c", 5)]
calls = [(e.start, e.end) for e in run.events if e.kind == "visit_called" and e.node == ("b", "c")]
assert calls[:2] == [(0, 4), (4, 8)]
assert "sure to drop, and e waits outside" in told(run, no_bucket)
assert "b is settled at 3, before d" in told(run, overtaking)
assert "From a, 12 calls of VISIT settled 7 vertices" in told(run, order_of_settling)

# Property 1, from every source.
for s in G:
    d = settling_order(run, s)
    assert all(d[v] < d[u] + sep(G, u, v) for v, u in combinations(d, 2))

# The brooms.
small = broom(6, 3)
assert sorted(small) == ["b0", "b1", "b2", "s", "t1", "t2"]
assert {sep(small, u, v) for u, v in combinations(small, 2)} == {1}
assert len(brooms) == len(orders) == 90
assert all(lazy[k + 1] > lazy[k] + 0.5 and bound[k + 1] > bound[k] + 0.5 for k in range(3))
assert all(ours > least for ours, least in zip(lazy, bound, strict=True))
assert max(hinted) <= 3
assert broom_bound(96, 24) / 96 < 3 < broom_bound(104, 26) / 104

# The hints of g.
assert G["g"]["e"]["weight"] == 300
assert [e.length for e in run.events if e.kind == "edge_shifted" and e.head == "e"][-1] == 0
found = {(e.vertex, e.child): e.hint for e in run.events if e.kind == "hint_found"}
assert found["g", ("e",)] == 0

# The plot.
theirs, unhinted, ours = (results[method] for method in styles)
assert all(rows[k + 1][0] > rows[k][0] for rows in (theirs, unhinted) for k in range(3))
assert all(6.5 < searching < 7.5 for searching, _ in ours)
assert [ours[k][0] > theirs[k][0] for k in range(4)] == [True, True, False, False]
assert 0.73 < ours[-1][0] / theirs[-1][0] < 0.77
assert all(theirs[k][1] < min(ours[k][1], unhinted[k][1]) for k in range(4))
assert round(ours[0][1] / theirs[0][1], 1) == 3.6
assert round(ours[-1][1] / theirs[-1][1], 1) == 1.4
assert 1 < measure("with hints", 400)[1] / measure("Dijkstra", 400)[1] < 1.3

# Lengths of 0, pairs with no path, and eighteen orders of magnitude.
wild = viz.example("magnitudes")
norms = [e.norm for e in viz.pettie(wild).events if e.kind == "node_formed"]
assert (norms[0], norms[-1]) == (0, math.inf)
assert {0, 1e-9, 1e9} <= {length for _, _, length in wild.edges(data="weight")}

# The race: the one-time work alone is more than all of Dijkstra's.
one_time = run.counts["one_time_comparisons"] + run.counts["one_time_additions"]
assert one_time > sum(dijkstra_cost(G).values())
