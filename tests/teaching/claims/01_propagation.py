from tests.teaching.claims.shown import numbered_steps, told

propagated, race = numbered_steps(In)


def phase(run, k):
    """Give the events of one phase."""
    kinds = ("phase_started", "phase_ended")
    start, end = (at for at, e in enumerate(run.events) if e.kind in kinds and e.phase == k)
    return run.events[start:end]


# The ring road: ten edges, of which the ring's five are useful.
assert ring.number_of_edges() == 10
assert sorted(useful_edges(ring)) == [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e"), ("e", "a")]

# Theorem 1 by example.
assert run.sorted_list("b")[:4] == [("b", 0), ("c", 2), ("a", 3), ("e", 5)]
assert sorted(G.predecessors("b")) == ["a", "c"]
assert run.sorted_list("c")[3] == ("e", 3)
assert {(e.tail, e.head) for e in run.events if e.kind == "edge_added"} == set(useful_edges(G))

# Phase 3, and the still that follows it.
best = {e.vertex: (e.source, e.length, e.via) for e in phase(run, 3) if e.kind == "vertex_reloaded"}
assert best["b"] == ("e", 7, "a")
assert best["c"][:2] == ("e", 3)
assert "e propagates from best[c], and (e, 5)" in told(run, propagated)
assert G["c"]["b"]["weight"] == 2

# Each phase adds one cell to every column.
for k in range(1, len(G)):
    assert sorted(e.vertex for e in phase(run, k) if e.kind == "pair_appended") == sorted(G)

# Two drops in one reloading.
at_c = [e for e in phase(viz.propagation(ring), 4) if e.kind[:5] == "edge_" and e.head == "c"]
assert [(e.kind, e.tail) for e in at_c] == [
    ("edge_dropped", "e"),
    ("edge_admitted", "a"),
    ("edge_dropped", "a"),
]

assert counts["peak_pointers"] <= len(useful_edges(complete(100))) + 100

# Any ψ gives the same lists, and they are sorted.
assert viz.propagation(G, sssp=relax_until_calm).sorted_list("b") == run.sorted_list("b")
unsorted = viz.propagation(complete(8), sssp=relax_until_calm, sorted_edges=False)
lengths = [length for _, length in unsorted.sorted_list(0)]
assert lengths == sorted(lengths)

# The DAG's potentials. Its lists hold reweighted lengths, and its table the true ones.
lowered = [(e.tail, e.head, e.potential) for e in dag.events if e.kind == "potential_lowered"]
assert lowered == [("b", "c", -2), ("d", "e", -3)]
assert dict(dag.sorted_list("e"))["a"] == dag.distance("a", "e") + 3

# The plot.
ratios = {name: [ours / theirs for _, _, theirs, ours in rows] for name, rows in results.items()}
assert ratios["complete"][0] > 1.2 and 0.9 < ratios["complete"][1] < 1.1
assert 0.18 < ratios["complete"][-1] < 0.22
assert all(4.4 < ratio < 5.6 for ratio in ratios["grid"])
assert all(m == m_star for m, m_star, _, _ in results["grid"])
shares = [m_star / m for m, m_star, _, _ in results["complete"]]
assert shares == sorted(shares, reverse=True)

# The small graphs.
assert viz.propagation(round_trip).distance(2, 0) == 5
assert viz.propagation(tied).distance(0, 2) == 2
assert viz.propagation(viz.example("islands")).counts["phases"] < 4

# The races. The first opens just after its first pair.
assert race == 1
first, *_, last = viz.compare(viz.propagation(K), viz.dijkstra(K)).run.events
assert first.first.work > first.second.work
assert (last.first.work, last.second.work) == (671, 618)
last = viz.compare(viz.propagation(K), viz.hidden_paths(K)).run.events[-1]
assert last.second.work == 519
assert races[8] == (671, 618, 519)
assert 0.99 < races[12][0] / races[12][1] < 1.01
assert 0.73 < races[20][0] / races[20][1] < 0.78
assert len(races) == 4 and all(hidden < min(others) for *others, hidden in races.values())
assert viz.propagation(K).counts["edges_added"] + 1 == viz.hidden_paths(K).counts["edges_added"]
assert viz.propagation(K).counts["edges_added"] < len(useful_edges(K))
