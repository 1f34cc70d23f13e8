"""How Propagation is shown and taught."""

from ...algorithms.propagation import propagation, propagation_dag
from ...algorithms.propagation.algorithm import Propagation
from ...algorithms.sssp import dag_from
from ..entry import Entry, Option
from .questions import questions
from .view import PropagationView

PROPAGATION = Entry(
    title="Propagation",
    solve=propagation,
    key_steps=(Propagation.reload, Propagation.propagate),
    example="relay",
    options=(
        Option("sorted_edges", "Variant", {"Section 4": True, "Algorithm 1": False}),
        Option("sssp", "ψ", {"Dijkstra": "dijkstra", "Bellman-Ford": "bellman-ford"}),
    ),
    view=PropagationView,
    questions=questions,
)
PROPAGATION_DAG = Entry(
    title="Propagation on a DAG",
    solve=propagation_dag,
    key_steps=(dag_from,),
    example="downhill",
    view=PropagationView,
    questions=questions,
)
