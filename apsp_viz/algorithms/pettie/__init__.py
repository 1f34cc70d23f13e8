"""S. Pettie, "A new approach to all-pairs shortest paths on real-weighted graphs" (2004)."""

from .experiments import broom, dijkstra_cost, sep
from .solve import pettie

__all__ = ["broom", "dijkstra_cost", "pettie", "sep"]
