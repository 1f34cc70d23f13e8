"""One step of a run as a Matplotlib figure."""

from collections.abc import Iterable
from typing import Any

from matplotlib.figure import Figure

from ..algorithms.run import Run
from ..scene.theme import theme_named
from ..views.telling import timeline_of
from ..views.view import Detail
from .figure import paint


def draw(
    run: Run,
    step: int | str = -1,
    *,
    detail: str = "steps",
    theme: str = "light",
    panels: Iterable[str] | None = None,
    layout: str | None = None,
    **choices: Any,
) -> Figure:
    """Give the picture that the player shows at ``step``, the last one by default.

    Steps are numbered within a ``detail``: "phases", "steps" or "everything"; a chapter's name
    stands for its first step. The ``theme`` is "light" or "dark". ``panels``, such as
    ``["G", "lists"]``, shows those alone, enlarged. The figure needs no closing.

    >>> import apsp_viz as viz
    >>> viz.draw(viz.propagation(viz.example("relay")), step=20).get_size_inches().tolist()
    [12.8, 7.2]
    """
    level, colours = Detail.named(detail), theme_named(theme)
    timeline = timeline_of(run, panels, layout=layout, **choices)
    return paint(timeline.scene(timeline.locate(step, level), level), colours)
