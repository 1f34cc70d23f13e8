"""How the classics, and a student's own algorithm, are shown and taught. They share one layout."""

from ...algorithms import classics
from ...algorithms.classics.hidden_paths import HiddenPaths
from ...algorithms.reweighting import potentials
from ...algorithms.sssp import bellman_ford_from, dijkstra_from
from ..entry import Entry, Subject
from .bellman_ford import BellmanFordView
from .dijkstra import DijkstraView
from .floyd_warshall import FloydWarshallView
from .hidden_paths import HiddenPathsView
from .own import OwnView
from .questions import questions

CLASSICS = (
    Entry(
        title="Dijkstra",
        solve=classics.dijkstra,
        key_steps=(dijkstra_from,),
        example="crossroads",
        view=DijkstraView,
        questions=questions,
    ),
    Entry(
        title="Bellman-Ford",
        solve=classics.bellman_ford,
        key_steps=(bellman_ford_from,),
        example="detour",
        view=BellmanFordView,
        questions=questions,
    ),
    Entry(
        title="Johnson",
        solve=classics.johnson,
        key_steps=(potentials,),
        example="refund",
        view=DijkstraView,
        questions=questions,
    ),
    Entry(
        title="Floyd-Warshall",
        solve=classics.floyd_warshall,
        key_steps=(classics.floyd_warshall,),
        example="relay",
        view=FloydWarshallView,
        questions=questions,
    ),
    Entry(
        title="Hidden Paths",
        solve=classics.hidden_paths,
        key_steps=(HiddenPaths.settle, HiddenPaths.extend),
        example="ring-road",
        view=HiddenPathsView,
        questions=questions,
    ),
)
OWN = Subject(view=OwnView, questions=questions)
