"""What a check tells the student, and how a notebook shows it."""

from dataclasses import dataclass
from html import escape
from typing import Literal

import networkx as nx
from IPython.display import display

from ...algorithms.run import Run

State = Literal["untried", "wrong", "right"]

_LOOKS = {
    "untried": ("○", "This exercise is not tried yet.", "#8a93a0"),
    "wrong": ("✗", "Not right yet.", "#d55e00"),
    "right": ("✓", "Right.", "#009e73"),
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of a check. Under its message a run is played, a graph drawn, and anything else
    that is in ``show`` displayed as it is. ``error`` is what kept the answer from being read.
    """

    state: State
    message: str
    show: object = None
    error: BaseException | None = None

    @property
    def passed(self) -> bool:
        return self.state == "right"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{_LOOKS[self.state][1]} {self.message}".strip()

    def _repr_html_(self) -> str:
        """The styles are those that an untrusted notebook keeps. MathJax leaves the text alone."""
        sign, heading, colour = _LOOKS[self.state]
        style = f"border-left:4px solid {colour};padding:6px 12px;white-space:pre-wrap"
        return (
            f'<div class="apsp-feedback mathjax_ignore tex2jax_ignore" style="{style}">'
            f"<strong>{sign} {heading}</strong> {escape(self.message)}</div>"
        )

    def _ipython_display_(self) -> None:
        display({"text/plain": repr(self), "text/html": self._repr_html_()}, raw=True)
        if self.show is None:
            return
        try:
            display(_picture(self.show))
        except ValueError as fault:  # The student's own graph may be one that cannot be drawn.
            print(f"There is no picture. {fault}")


def _picture(thing: object) -> object:
    if isinstance(thing, Run):
        from ...widgets.player import play

        return play(thing)
    if isinstance(thing, nx.Graph):
        from ...painters.draw import draw

        return draw(thing)
    return thing() if callable(thing) else thing
