"""Questions on why the steps of Hidden Paths are safe."""

from collections.abc import Iterator

from ...algorithms.classics.hidden_paths import PathExtended
from ..question import Question
from .asking import OVERWRITES, Asker
from .hidden_paths import HiddenPathsView
from .pair_ideas import HIDDEN_PATHS

OPTIMAL, EXTENDED, USELESS = HIDDEN_PATHS

_FINAL = "Takes a value in the heap for final."


def optimal(asker: Asker[HiddenPathsView], moment: int, u: int, v: int) -> Iterator[Question]:
    edge, length = asker.words.edge(u, v), asker.said(asker.view.lengths[u, v])
    for question in asker.why(
        OPTIMAL,
        moment,
        f"The edge {edge}, of length {length}, leaves the heap next. Why is it safe to build on?",
        f"No path that is still to come can be shorter than {length}.",
        (
            "Every edge is built on, whether it is optimal or not.",
            OPTIMAL.slip,
            "Only edges that leave the heap unbeaten are. That is how Hidden Paths saves work.",
        ),
        (
            "A single edge is always the shortest path between its ends.",
            USELESS.slip,
            f"Several short edges can beat a long one. Here none got below {length} in time.",
        ),
        (
            f"A value in the heap, such as this {length}, never changes.",
            _FINAL,
            "It falls whenever a shorter path is offered. Only the least one is safe.",
        ),
    ):
        yield question._replace(until=moment + 2)


def extended(asker: Asker[HiddenPathsView], moment: int, event: PathExtended) -> Iterator[Question]:
    a, b, c = (asker.name[it] for it in (event.source, event.via, event.target))
    return asker.why(
        EXTENDED,
        moment,
        f"{a}→{b} is about to go in front of a path from {b} to {c}. Why do optimal parts suffice?",
        f"If a path from {a} to {c} is shortest, so is each part of it.",
        (
            f"Every edge out of {c} is added at the end later anyway.",
            EXTENDED.slip,
            "Hidden Paths puts edges in front of paths, and only optimal ones.",
        ),
        (
            f"Two optimal parts always make a shortest path to {c}.",
            _FINAL,
            f"They make only an offer, here {asker.said(event.offer)}, which may yet be beaten.",
        ),
        (
            f"Every edge, like {a}→{b}, proves optimal sooner or later.",
            USELESS.slip,
            "An edge that a path beats never does, and nothing is built on it.",
        ),
    )


def useless(asker: Asker[HiddenPathsView], moment: int, event: PathExtended) -> Iterator[Question]:
    edge = asker.words.edge(event.source, event.target)
    offer, old = asker.said(event.offer), asker.said(event.previous)
    return asker.why(
        USELESS,
        moment,
        f"A path of {offer} is about to replace the edge {edge} in the heap. "
        "Why can the edge be ignored?",
        "Any path that uses it gets shorter by going the new way.",
        (
            f"It has proved optimal at {old}, so its work is done.",
            USELESS.slip,
            f"It is not optimal: {offer} beats its {old}.",
        ),
        (
            "The newest path for a pair always replaces the older one.",
            OVERWRITES,
            f"Only a shorter one does. A path above {old} would leave the edge in the heap.",
        ),
        (
            "It has already been put in front of all the paths it fits.",
            OPTIMAL.slip,
            "It never left the heap, so nothing was built on it, and nothing will be.",
        ),
    )
