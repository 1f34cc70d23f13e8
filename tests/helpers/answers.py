"""The right answers to quiz questions, worked out from the graph. Nothing here uses apsp_viz.

A question is read as a student reads it. The events before it say only where the run stands: its
source, its phase, and which vertices have had their turn, as ties leave that open. No length, and
nothing later, is taken from them. Each method also asserts what the question's reason claims.
"""

import math
import re
from fractions import Fraction
from itertools import product

import networkx as nx

from .oracle import exact_lengths, floyd_warshall

INF = math.inf
NUMBER = r"(∞|−?\d+(?:[./]\d+)?)"


def value(text):
    """Read an answer: a number if it is one."""
    if not re.fullmatch(NUMBER, text):
        return text
    return INF if text == "∞" else Fraction(text.replace("−", "-"))


def read(pattern, text):
    """Give the numbers, or numbered vertices, that stand where the pattern has a #."""
    found = re.search(re.escape(pattern).replace(r"\#", NUMBER), text)
    assert found, (pattern, text)
    return [value(it) for it in found.groups()]


def weighted(vertices, lengths):
    G = nx.empty_graph(vertices, nx.DiGraph)
    G.add_weighted_edges_from((*edge, length) for edge, length in lengths.items())
    return G


def reweighted(G):
    d = floyd_warshall(G)
    h = {v: min(d[u, v] for u in G) for v in G}
    return weighted(G, {(u, v): w + h[u] - h[v] for (u, v), w in exact_lengths(G).items()})


def least(values):
    return {key for key, it in values.items() if it == min(values.values())}


class Oracle:
    """Has a method for each kind of question, which takes its prompt, its reason and the past."""

    reweights = False

    def __init__(self, G, run):
        self.G = reweighted(G) if self.reweights else G
        self.run, self.w, self.d = run, exact_lengths(self.G), floyd_warshall(self.G)

    def search(self, past):
        """Give the latest source, and the events since it started."""
        start = max(k for k, it in enumerate(past) if it.kind == "source_started")
        return past[start].source, past[start:]

    def tentative(self, past):
        """Give the source, and each unsettled vertex's shortest way through settled ones."""
        s, since = self.search(past)
        S = {it.vertex for it in since if it.kind == "vertex_settled"}
        ways = {v: [self.d[s, u] + self.w.get((u, v), INF) for u in S] for v in set(self.G) - S}
        return s, {v: min(it) for v, it in ways.items()}

    def offered(self, reason, first, second, after):
        """Check "a + b = c, which beats d", and give the value that is left."""
        a, b, total = read("# + # = #", reason.replace("(", "").replace(")", ""))
        (previous,) = read("beats #" if "beats" in reason else "does not beat #", reason)
        assert (a, b, total) == (first, second, first + second)
        assert ("beats" in reason) == (total < previous)
        assert min(total, previous) == after
        return {after}


class Dijkstra(Oracle):
    reweights = True

    def ask_settles(self, prompt, reason, past):
        s, D = self.tentative(past)
        assert read("from #", prompt) == [s]
        assert read("is #, the least", reason) == [min(self.d[s, v] for v in D)]
        assert ("tie" in reason) == (len(least(D)) > 1)
        return least(D)

    def ask_relaxes(self, prompt, reason, past):
        (u, v), (s, D) = read("#→#", prompt), self.tentative(past)
        return self.offered(reason, self.d[s, u], self.w[u, v], D[v])


class BellmanFord(Oracle):
    def sweeps(self, s, rounds):
        """Give (round, edge, D(tail), D(head) before and after) for each relaxation."""
        D = dict.fromkeys(self.G, INF) | {s: 0}
        for k, (u, v) in product(range(1, rounds + 1), self.G.edges):
            if D[u] != INF:
                before, D[v] = D[v], min(D[v], D[u] + self.w[u, v])
                yield k, (u, v), D[u], before, D[v]

    def ask_relaxes(self, prompt, reason, past):
        s, since = self.search(past)
        k, edge = 1 + sum(it.kind == "round_ended" for it in since), tuple(read("#→#", prompt))
        _, _, first, _, after = next(it for it in self.sweeps(s, k) if it[:2] == (k, edge))
        return self.offered(reason, first, self.w[edge], after)

    def ask_round(self, prompt, reason, past):
        k, s = int(*read("round #", prompt)), self.search(past)[0]
        improves = any(at == k and new < old for at, _, _, old, new in self.sweeps(s, k))
        assert reason.startswith("Some" if improves else "No")
        return {"Yes" if improves else "No"}


class FloydWarshall(Oracle):
    def ask_relaxes(self, prompt, reason, past):
        u, v, k = read("from # to # through #", prompt)
        stops = list(self.G)[: list(self.G).index(k) + 1]

        def d(a, b):
            return floyd_warshall(self.G.subgraph([a, b, *stops]))[a, b]

        return self.offered(reason, d(u, k), d(k, v), d(u, v))


class HiddenPaths(Oracle):
    def ask_relaxes(self, prompt, reason, past):
        (u, v, k), w, d = read("from # to # through #", prompt), self.w, self.d
        done = {(it.source, it.vertex) for it in past if it.kind == "vertex_settled"}
        optimal = [x for x in self.G[u] if {(u, x), (x, v)} <= done and w[u, x] == d[u, x]]
        after = min(w.get((u, v), INF), *(w[u, x] + d[x, v] for x in optimal))
        return self.offered(reason, w[u, k], d[k, v], after)

    def ask_optimal(self, prompt, reason, past):
        u, v = read("#→#", prompt)
        assert read("is #,", reason) == [self.d[u, v]]
        return {"Yes" if self.w[u, v] == self.d[u, v] else "No"}
