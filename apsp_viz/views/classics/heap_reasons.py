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
        f"The paths that are still to come are at least {length} long.",
        (
            "An edge is built on in its turn, whether optimal or not.",
            OPTIMAL.slip,
            "Only edges that leave the heap unbeaten are. That is how Hidden Paths saves work.",
        ),
        (
            "A direct edge beats a path of several between its ends.",
            USELESS.slip,
            f"Several short edges can beat a long one. Here none got below {length} in time.",
        ),
        (
            f"Its {length} was fixed when it went into the heap.",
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
            f"The other edges out of {c} are added at the end later on.",
            EXTENDED.slip,
            "Hidden Paths puts edges in front of paths, and only optimal ones.",
        ),
        (
            f"Two optimal parts add up to a shortest path to {c}.",
            _FINAL,
            f"They make only an offer, here {asker.said(event.offer)}, which may yet be beaten.",
        ),
        (
            "The edges that are left out prove optimal later.",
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
        "A path that uses it gets shorter by going the new way.",
        (
            f"It has proved optimal at {old}, so its work is done.",
            USELESS.slip,
            f"It is not optimal: {offer} beats its {old}.",
        ),
        (
            "The path was found later, and so supersedes the edge.",
            OVERWRITES,
            f"Only a shorter one does. A path above {old} would leave the edge in the heap.",
        ),
        (
            "It has already been put in front of the paths that it fits.",
            OPTIMAL.slip,
            "It never left the heap, so nothing was built on it, and nothing will be.",
        ),
    )
