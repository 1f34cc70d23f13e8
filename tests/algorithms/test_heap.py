"""The decrease-key heap, against CPython's, which also sifts bottom-up."""

import heapq
import random

import networkx as nx
import pytest

import apsp_viz as viz
from apsp_viz.algorithms.heap import Heap
from apsp_viz.algorithms.pettie import dijkstra_cost


class Reference:
    """``heapq``, with a decrease-key that finds its item by scanning."""

    def __init__(self, ties_by_item=True):
        self.entries, self.comparisons = [], 0

        class Entry(tuple):
            def __lt__(entry, other):
                self.comparisons += 1
                return tuple(entry) < tuple(other) if ties_by_item else entry[0] < other[0]

        self.Entry = Entry

    def push(self, length, item):
        items = [held for _, held in self.entries]
        if item in items:
            self.entries[items.index(item)] = self.Entry((length, item))
            heapq._siftdown(self.entries, 0, items.index(item))
        else:
            heapq.heappush(self.entries, self.Entry((length, item)))

    def pop(self):
        return tuple(heapq.heappop(self.entries))


def weighted(n, m, longest, seed):
    G, draw = nx.gnm_random_graph(n, m, seed, directed=True), random.Random(seed)
    nx.set_edge_attributes(G, {edge: draw.randint(0, longest) for edge in G.edges}, "weight")
    return G


@pytest.mark.parametrize("seed", range(5))
def test_gives_the_least_entry_for_as_many_comparisons_as_the_reference(seed):
    draw, compared, held = random.Random(seed), [], {}
    heap, reference = Heap(lambda x, y: compared.append(x) or x < y), Reference()
    for _ in range(600):
        if held and draw.random() < 0.3:
            least = min((length, item) for item, length in held.items())
            assert heap.pop() == reference.pop() == least
            del held[least[1]]
        else:
            item = draw.randrange(60)
            held[item] = held.get(item, 20) - draw.randint(1, 9)
            heap.push((held[item], item))
            reference.push(held[item], item)
        assert (len(heap), len(compared)) == (len(held), reference.comparisons)


def textbook_cost(G, heap):
    comparisons = additions = 0
    for source in G:
        reached, settled = {source: 0}, set()
        heap.push(0, source)
        while heap.entries:
            length, u = heap.pop()
            settled.add(u)
            for v in (v for v in G[u] if v not in settled):
                offer = length + G[u][v]["weight"]
                additions += 1
                comparisons += v in reached
                if v not in reached or offer < reached[v]:
                    reached[v] = offer
                    heap.push(offer, v)
    return {"comparisons": comparisons + heap.comparisons, "additions": additions}


@pytest.mark.parametrize("longest", [4, 10**6])
@pytest.mark.parametrize("seed", range(3))
def test_dijkstra_costs_what_a_textbook_one_does(seed, longest):
    G = weighted(16, 90, longest, seed)
    assert dijkstra_cost(G) == textbook_cost(G, Reference(ties_by_item=False))
    for solve in (viz.dijkstra, viz.johnson):
        assert solve(G).working.work[-1] == sum(textbook_cost(G, Reference()).values())


@pytest.mark.parametrize("seed", range(3))
def test_hidden_paths_costs_what_its_events_do_on_the_reference(seed):
    G, heap, spent = weighted(12, 70, 20, seed), Reference(), 0
    run = viz.hidden_paths(G)
    for u, v, length in G.edges(data="weight"):
        heap.push(length, (u, v))
    for event in run.events:
        if event.kind == "vertex_settled":
            assert heap.pop() == (event.distance, (event.source, event.vertex))
        elif event.kind == "path_extended":
            spent += 1 + (event.previous < float("inf"))
            if event.offer < event.previous:
                heap.push(event.offer, (event.source, event.target))
    assert run.working.work[-1] == spent + heap.comparisons


@pytest.mark.parametrize("name", ["dijkstra", "johnson", "hidden_paths", "propagation", "pettie"])
def test_recording_changes_no_count_and_no_path(name):
    for seed in range(6):
        G = weighted(10, 36, [3, 30][seed % 2], seed)
        counted, quick = (getattr(viz, name)(G, record=record) for record in (True, False))
        assert counted.counts == quick.counts
        assert all(counted.path(u, v) == quick.path(u, v) for u in G for v in G)
