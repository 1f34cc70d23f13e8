"""The algorithms that the three papers build on."""

from .floyd_warshall import floyd_warshall
from .hidden_paths import hidden_paths
from .repeated import bellman_ford, dijkstra, johnson

__all__ = ["bellman_ford", "dijkstra", "floyd_warshall", "hidden_paths", "johnson"]
