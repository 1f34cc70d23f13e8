"""Every kind of question, against answers that are worked out from the graph."""

import math
import re

import pytest
from helpers import answers
from helpers.answers import NUMBER, read, value
from helpers.oracle import random_graph

import apsp_viz as viz
from apsp_viz.scene.text import plain
from apsp_viz.views.quiz import every_question
from apsp_viz.views.telling import timeline_of

FAMILIES = ["ties", "zeros", "decimals", "negative", "disconnected"]  # Their lengths print exactly.
CASES = {
    "dijkstra": (viz.dijkstra, answers.Dijkstra, {"settles", "relaxes"}),
    "johnson": (viz.johnson, answers.Dijkstra, {"settles", "relaxes"}),
    "bellman_ford": (viz.bellman_ford, answers.BellmanFord, {"relaxes", "round"}),
    "floyd_warshall": (viz.floyd_warshall, answers.FloydWarshall, {"relaxes"}),
    "hidden_paths": (viz.hidden_paths, answers.HiddenPaths, {"relaxes", "optimal"}),
}


def asked(run):
    return [it for _, it in every_question(timeline_of(run))]


def rights(question):
    """Read the accepted answers: numbers, pairs or intervals of them, and words."""
    texts = [plain(it.text) for it in question.answers if it.right]
    return {tuple(map(value, re.findall(NUMBER, t))) if "," in t else value(t) for t in texts}


def graphs(name):
    for family in FAMILIES:
        if family != "negative" or name not in ("dijkstra", "hidden_paths"):
            for seed in range(2, 6):
                yield random_graph(family, seed, largest=6, acyclic=name == "propagation_dag")


@pytest.mark.parametrize("name", CASES)
def test_the_accepted_answers_are_the_right_ones(name):
    solve, Oracle, kinds = CASES[name]
    seen = set()
    for G in graphs(name):
        run = solve(G)
        oracle = Oracle(G, run)
        for question in asked(run):
            seen.add(question.kind)
            ask = getattr(oracle, "ask_" + question.kind.replace(" ", "_"))
            texts = (plain(it).replace("_", "") for it in (question.prompt, question.reason))
            assert rights(question) == ask(*texts, run.events[: question.moment]), question
    assert seen == kinds


def test_questions_on_a_students_function_follow_what_it_did():
    seen = set()
    for G in graphs("dijkstra"):
        did = []

        def dijkstra(G, report, did=did):
            for s in G:
                D = dict.fromkeys(G, math.inf) | {s: 0}
                while D and D[u := min(D, key=D.get)] != math.inf:
                    did.append(("settles", [s], answers.least(D)))
                    report.settle(s, u)
                    reached = D.pop(u)
                    for v in (v for v in G[u] if v in D):
                        D[v] = min(D[v], reached + G[u][v]["weight"])
                        did.append(("sets", [s, v], {D[v]}))
                        report.distance(s, v, D[v])

        for question in asked(viz.record(dijkstra, G)):
            seen.add(question.kind)
            named = read("from # to #" if question.kind == "sets" else "from #", question.prompt)
            assert (question.kind, named, rights(question)) == did[question.moment]
    assert seen == {"settles", "sets"}
