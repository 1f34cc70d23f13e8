from apsp_viz.algorithms.comparison import Comparison
from tests.teaching.claims.shown import numbered_steps, told


def works(first, second):
    last = Comparison(first, second).events[-1]
    return last.first.work, last.second.work


# The steps that cells name by number.
opening, race = numbered_steps(In)
assert "A search starts from a" in told(run, opening)
assert race == 1 < len(Comparison(viz.hidden_paths(ring), viz.dijkstra(ring)).events)

# Bellman-Ford.
assert viz.bellman_ford(viz.example("detour")).path("a", "b") == ["a", "d", "b"]
assert viz.bellman_ford(viz.example("detour")).distance("a", "b") == 5 - 4
assert viz.example("detour")["a"]["b"]["weight"] == 2
assert sorted(caught.cycle) == [*"bcde"]
assert sum(detour[u][v]["weight"] for u, v in ["bc", "ce", "ed", "db"]) == -1
assert [e.round for e in caught.run.events if e.kind == "round_ended"][-1] == len(detour)

# Johnson's potentials.
events = viz.johnson(viz.example("refund")).events
lowered = [(e.tail, e.head, e.potential) for e in events if e.kind == "potential_lowered"]
assert lowered == [("b", "c", -1.5), ("c", "d", -0.5), ("d", "a", -1)]

# Hidden Paths loses on the ring road, and wins on the larger one of exercise 3.
assert (viz.hidden_paths(ring).counts["edges_added"], ring.number_of_edges()) == (5, 10)
assert viz.hidden_paths(ring).counts["relaxations"] < viz.dijkstra(ring).counts["relaxations"]
hidden, repeated = works(viz.hidden_paths(ring), viz.dijkstra(ring))
assert hidden > repeated
hidden, repeated = works(viz.hidden_paths(big), viz.dijkstra(big))
assert hidden < repeated

# The student's own algorithm.
assert not verdict
assert (len(verdict.graph), verdict.graph.number_of_edges()) == (3, 3)
assert viz.record(from_memory, G).distance("a", "b") > run.distance("a", "b")
