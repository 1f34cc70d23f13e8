"""Why each step is safe: one true reason among misconceptions, at each idea's clearest moments."""

from collections.abc import Callable, Iterator
from heapq import nsmallest
from itertools import islice
from typing import Any

from ..question import Answer, Question
from . import ideas
from .ask_propagating import BORROWED, EAGER
from .ask_reloading import HASTY, RESTLESS, SHORTEST_EDGE
from .asker import Asker

_PER_IDEA, _LOOKED_AT = 30, 1000
# The prompt, the true reason, and the false ones, each with its slip's name and its feedback.
Reasons = tuple[str, str, list[tuple[str, str, str]]]


def why(it: Asker) -> Iterator[Question]:
    for idea in ideas.DAG_IDEAS if it.dag else ideas.IDEAS:
        if make := _MAKERS.get(idea.name):
            found = islice(idea.find(it.view.run), _LOOKED_AT)
            for moment in nsmallest(_PER_IDEA, found, key=lambda m: (m.tied, m.clutter)):
                if reasons := make(it, moment.facts):
                    prompt, true, false = reasons
                    answers = Answer(true, True), *(Answer(x, False, "", *y) for x, *y in false)
                    at, reason = moment.at, idea.tell(it.view, moment)
                    yield Question("why", at - 1, at, prompt, answers, reason, idea.name, True)


def _skip(it: Asker, facts: Any) -> Reasons | None:
    u, v, a, known = facts
    if a == v:
        return None
    pair, A, V = it.words.pair(a, known), it.name[a], it.name[v]
    return (
        f"{V}'s pointer in {it.S(u)} is about to pass the source {A}. Why is nothing lost?",
        f"{V} has listed {A}, and later offers are at least as long.",
        [
            (
                f"{V} will read {it.S(u)} from its start again, and can improve {A} then.",
                ideas.SKIP.slip,
                f"A pointer never goes back, and need not: {pair} is final.",
            ),
            (
                f"{V} read that pair last phase, and so has used it up.",
                RESTLESS,
                f"A pair is offered until its source is listed. This one goes as {V} has {pair}.",
            ),
            (
                f"{V} has found a better way in than the edge from {it.name[u]}.",
                "Takes one useless pair for a useless list.",
                f"Only {A} is passed. Later pairs of {it.S(u)} are still read.",
            ),
        ],
    )


def _choice(it: Asker, facts: Any) -> Reasons:
    won = facts[0]
    V, S, edge = it.name[won.head], it.S(won.tail), it.edge(won.tail, won.head)
    return (
        f"{V} takes only one offer from {S}, the pair at its pointer. Why can the rest wait?",
        f"Later pairs of {S} are as long or longer, by the same edge.",
        [
            (
                "The least pair at a pointer wins, before its edge is added on.",
                ideas.CHOICE.slip,
                f"The edges count: the offer of {S} includes {edge}.",
            ),
            (
                "The list at the shortest edge wins, so one pair stands for it.",
                SHORTEST_EDGE,
                f"An offer is a pair plus an edge: {it.said(won.length)} in all, from {S}.",
            ),
            (
                f"Later pairs of {S} are estimates, which may yet fall.",
                "Takes listed lengths for estimates.",
                f"Every pair in {S} is a true distance from the moment that it is listed.",
            ),
        ],
    )


def _propagation(it: Asker, facts: Any) -> Reasons:
    new, own, _ = facts
    A, C, V = (it.name[w] for w in (new.source, new.first, new.vertex))
    length = it.said(new.length)
    return (
        f"{V} is about to list {it.words.pair(new.source, new.length)}, which no pointer offered "
        "it. Why is that sound?",
        f"best[{C}] is a real path from {A}, and edges of G′ carry it on to {V}.",
        [
            (
                f"best[{V}] is final as well, so {V} lists two pairs in this phase.",
                ideas.PROPAGATION.slip,
                f"A list gains one pair a phase, and {length} beats best[{V}]'s "
                f"{it.said(own.length)}.",
            ),
            (
                f"best[{C}] is the phase's least pair, so {V} needs no path from {C}.",
                BORROWED,
                f"A source travels only along ψ's path, which here leads from {C} to {V}.",
            ),
            (
                f"{it.S(new.first)} held {A} before this phase, and the pointers passed it by.",
                "Believes that the pointers can see every next source.",
                f"{C} lists {A} only in this phase, too late for any pointer.",
            ),
        ],
    )


def _join(it: Asker, facts: Any) -> Reasons:
    u, v, length = facts
    U, V, pair = it.name[u], it.name[v], it.words.pair(u, length)
    return (
        f"{it.edge(u, v)} is about to join G′. Why did ψ not need it sooner?",
        f"A path that ends with it is at least {it.said(length)} long, so none was due before.",
        [
            (
                f"The edges from {it.view.i} give ψ the distances, and this one confirms them.",
                ideas.JOIN.slip,
                f"Edges of G are how ψ can beat a best pair: this one leads on from best[{U}].",
            ),
            (
                "An edge joins at its first offer, and it has just made that.",
                EAGER,
                f"An offer proves nothing. The edge joins because {V} has listed {pair}.",
            ),
            (
                "ψ has been reading it in G, and G′ records what ψ has used.",
                "Runs ψ on all of G's edges.",
                f"ψ sees G′ alone, which is the saving: it has never read {it.words.edge(u, v)}.",
            ),
        ],
    )


def _drop(it: Asker, facts: Any) -> Reasons:
    u, v, known, length = facts
    U, V, pair = it.name[u], it.name[v], it.words.pair(u, known)
    return (
        f"The trial edge {it.edge(u, v)} is about to be dropped. Why is no distance lost?",
        f"A path that uses it can go from {U} to {V} in {it.said(known)} instead.",
        [
            (
                f"Its pointer stays in {it.S(u)}, and still offers {V} the later pairs.",
                ideas.DROP.slip,
                f"The pointer goes too. What it could offer reaches {V} by the path of {pair}.",
            ),
            (
                f"It lost a phase, which rules it out as a way into {V}.",
                HASTY,
                f"A trial edge may lose many phases and then win. This one goes as {V} has {pair}.",
            ),
            (
                f"It goes back in line, and {V} will try it again in a later phase.",
                "Expects a dropped edge to come back.",
                f"It is gone for good: {it.said(length)} can never beat {it.said(known)}.",
            ),
        ],
    )


def _chain(it: Asker, lowered: Any) -> Reasons:
    u, v = lowered.tail, lowered.head
    U, V = it.name[u], it.name[v]
    h = it.said(lowered.potential - it.view.graph.out[u][v])
    return (
        f"{it.words.edge(u, v)} is about to be read, with h({U}) = {h}. Why is once enough?",
        f"The edges into {U} have been read, so h({U}) cannot drop again.",
        [
            (
                f"With no cycle, the order of the edges does not affect h({V}).",
                ideas.CHAIN.slip,
                f"Read before the edges into {U}, it would pass on 0 and not {h}.",
            ),
            (
                f"A potential drops at most once, so h({U}) has had its turn.",
                "Believes that a potential drops only once.",
                f"Each edge into {U} may lower h({U}). The order has put them all first.",
            ),
            (
                f"h({U}) is the least potential that is left, which makes it final.",
                "Picks by the least value, as Dijkstra does.",
                f"With negative edges that fails. {U} comes before {V} by the edges' direction.",
            ),
        ],
    )


def _sweep(it: Asker, _: Any) -> Reasons:
    i = it.view.i
    return (
        f"ψ is about to read each edge of G′ once, from {i}, with no heap. Why is that enough?",
        "The edges into a vertex are read before those out of it.",
        [
            (
                "The sweep takes the nearest vertex that is left.",
                ideas.SWEEP.slip,
                f"That would need a heap. After {i} it takes {it.name[it.view.order[0]]}, "
                "whatever the lengths.",
            ),
            (
                "With no negative length, the edges' order does not matter.",
                ideas.CHAIN.slip,
                "An edge that is read too early passes on a distance that may still drop.",
            ),
            (
                f"With no cycle, a single path leads from {i} to a given vertex.",
                "Takes an acyclic graph for a tree.",
                f"Paths may part and meet: one goes straight from {i}, others by edges of G.",
            ),
        ],
    )


_MAKERS: dict[str, Callable[[Asker, Any], Reasons | None]] = {
    ideas.SKIP.name: _skip,
    ideas.CHOICE.name: _choice,
    ideas.PROPAGATION.name: _propagation,
    ideas.JOIN.name: _join,
    ideas.DROP.name: _drop,
    ideas.CHAIN.name: _chain,
    ideas.SWEEP.name: _sweep,
}
