"""How Yuster's additive approximation is shown and taught."""

from ...algorithms.yuster import power, yuster
from ..entry import Entry, Option
from .questions import questions
from .view import YusterView

YUSTER = Entry(
    title="Yuster's approximation",
    solve=yuster,
    key_steps=(power.scale, power.approx_dist_prod),
    example="long-way",
    options=(
        Option("epsilon", "ε", kind=float),
        Option("hops", "Hops t"),
        Option("resolution", "Resolution R"),
        Option("sample", "Sample"),
        Option("seed", "Seed"),
    ),
    view=YusterView,
    questions=questions,
)
