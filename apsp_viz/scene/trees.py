"""Places for the vertices of a tree or a forest, at which no edges cross."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from .geometry import Arc, Array


def tree_shapes(n: int, arcs: Sequence[Arc]) -> list[Array]:
    """Give a forest hanging from its roots, lying on its side, and in circles round a root.

    A graph that has a cycle, or no branch, gets none.
    """
    G: nx.Graph[int] = nx.empty_graph(n)
    G.add_edges_from(arcs)
    if not nx.is_forest(G) or max(len(G[v]) for v in G) < 3:
        return []
    heads, points, leaves = {v for _, v in arcs}, np.zeros((n, 2)), 0
    for members in nx.connected_components(G):
        sources = members - heads
        root = min(sources if len(sources) == 1 else nx.center(G.subgraph(members)))
        tree, depth = nx.dfs_tree(G, root), nx.shortest_path_length(G, root)
        for v in nx.dfs_postorder_nodes(tree, root):
            below = points[list(tree[v]), 0]
            points[v] = (below.min() + below.max()) / 2 if len(below) else leaves, depth[v]
            leaves += not len(below)
    across, down = points.T
    turn, radius = 2 * np.pi * across / leaves, down + (not nx.is_connected(G))
    return [
        np.column_stack([across, -down]),
        np.column_stack([down, -across]),
        np.column_stack([radius * np.sin(turn), radius * np.cos(turn)]),
    ]
