"""Questions about Propagation."""

from collections.abc import Iterator

from ...algorithms.propagation import events as told
from ...algorithms.sssp import NOBODY
from ...graphs.lengths import INF, Scaled
from ...scene.text import sub
from ..question import Answer, Question, nearest, numbers, vertices, yes_or_no
from ..words import listed
from .state import State
from .view import PropagationView


def questions(view: PropagationView) -> Iterator[Question]:
    asker, state, events = _Asker(view), view.start(), view.events
    for moment, event in enumerate(events):  # The state is the one just before the event.
        before = events[moment - 1]
        if isinstance(before, told.PhaseStarted):
            yield from asker.next_pairs(state, moment)
        if isinstance(before, told.EdgeAdmitted):
            yield asker.joins(moment, *asker.arc(before))
        elif isinstance(before, told.ListsStarted) and not view.sorted_edges:
            yield from (asker.joins(moment, u, v) for u, v in asker.lengths)
        if isinstance(event, told.PointerMoved):
            if not isinstance(before, told.PointerMoved) or asker.arc(before) != asker.arc(event):
                yield asker.pointer(state, moment, *asker.arc(event))
        elif isinstance(event, told.SsspSolved):
            yield from asker.shortcuts(state, moment, event)
        view.apply(state, event)


class _Asker:
    def __init__(self, view: PropagationView) -> None:
        self.words, self.name, self.i = view.words, view.words.name, view.i
        self.lengths = view.reweighting.after
        # into[v][a] is the distance from a to v, in the lengths that the lists hold.
        self.into: list[dict[int, Scaled]] = [{v: 0} for v in range(view.graph.n)]
        self.appended: dict[tuple[int, int], int] = {}  # When each (list, position) is filled.
        self.added = set()
        for moment, event in enumerate(view.events, 1):
            if isinstance(event, told.PairAppended):
                v = event.vertex
                self.appended[v, len(self.into[v])] = moment
                self.into[v][event.source] = event.length
            elif isinstance(event, told.EdgeAdded):
                self.added.add(self.arc(event))

    def arc(self, event: told.EdgeAdmitted | told.EdgeAdded | told.PointerMoved) -> tuple[int, int]:
        return event.tail, event.head

    def next_pairs(self, state: State, moment: int) -> Iterator[Question]:
        name = self.name
        for v, entries in enumerate(state.lists):
            if (v, state.phase) not in self.appended:
                continue
            known = {entry.source for entry in entries}
            left = {a: self.into[v].get(a, INF) for a in range(len(name)) if a not in known}
            right, order = nearest(left)
            length = self.words.said(left[right[0]])
            pairs = " or ".join(f"({name[a]}{self.words.between}{length})" for a in right[:4])
            tie = ", and with that tie any of them may come first" if len(right) > 1 else ""
            yield Question(
                "next pair",
                moment,
                self.appended[v, state.phase],
                f"Which source will {name[v]} add to {sub('S', name[v])} in this phase?",
                vertices(self.words, order, right),
                f"A list grows in order of distance, and the nearest that {name[v]} lacks is "
                f"{pairs}{tie}.",
            )

    def joins(self, moment: int, u: int, v: int) -> Question:
        said = self.words.said
        name, length, distance = self.name, self.lengths[u, v], self.into[v][u]
        tied = length == distance and any(
            (w, v) in self.lengths and w != u and self._avoids(u, w, v, length - self.lengths[w, v])
            for w in range(len(name))
        )
        reason = f"No other path from {name[u]} to {name[v]} is as short, so the edge is needed."
        if tied:
            reason = (
                f"Another path from {name[u]} to {name[v]} is exactly as long, so a tie decides; "
                f"here the edge {'joins' if (u, v) in self.added else 'stays out'}."
            )
        elif distance < length:
            reason = f"Only shortest paths join G′, and another path has length {said(distance)}."
        prompt = f"Will the edge {name[u]}→{name[v]}, of length {said(length)}, ever join G′?"
        answers = yes_or_no((u, v) in self.added, tied)
        return Question("edge joins", moment, moment + 1, prompt, answers, reason)

    def _avoids(self, u: int, w: int, v: int, length: Scaled) -> bool:
        """Tell whether a shortest path from u to w has this length, and can keep clear of v."""
        if self.into[w].get(u) != length:
            return False
        reached = [u]
        for x in reached:  # The list grows as it is read.
            for y in range(len(self.name)):
                tight = self.into[x][u] + self.lengths.get((x, y), 0) == self.into[y].get(u)
                if (x, y) in self.lengths and tight and y != v and y not in reached:
                    reached.append(y)
        return w in reached

    def pointer(self, state: State, moment: int, u: int, v: int) -> Question:
        name, entries, start = self.name, state.lists[u], state.pointers[u, v]
        known = {entry.source for entry in state.lists[v]}
        ahead = range(start, len(entries))
        stop = next((k for k in ahead if entries[k].source not in known), len(entries))
        answers = [
            Answer(
                self.words.pair(entries[k].source, entries[k].length),
                k == stop,
                f"lists/s{u}-{k}",
            )
            for k in ahead
            if k < start + 3 or k == stop
        ]
        answers.append(Answer("the sentinel", stop == len(entries), f"lists/end{u}"))
        passed = listed([name[entry.source] for entry in entries[start:stop]])
        then = "the list has nothing else"
        if stop < len(entries):
            then = f"{name[entries[stop].source]} is the first that it lacks"
        return Question(
            "pointer",
            moment,
            moment + stop - start,
            f"{name[v]} now moves its pointer into {sub('S', name[u])}. Where will it stop?",
            tuple(answers[1:] if len(answers) > 2 else answers),
            f"A pointer passes the sources that {sub('S', name[v])} has, here {passed}, "
            f"and {then}.",
        )

    def shortcuts(self, state: State, moment: int, event: told.SsspSolved) -> Iterator[Question]:
        said = self.words.said
        name, i = self.name, self.i
        for v, u in enumerate(event.parents):
            ways = [
                (state.spokes[w], self.lengths[w, v])
                for w, head in state.added
                if head == v and state.spokes[w] != INF
            ]
            if not ways:
                continue
            distance, own = event.distances[v], said(state.spokes[v])
            reason = f"No path through the edges of G′ beats ℓ({i}, {name[v]}) = {own}."
            if u != NOBODY:
                reason = (
                    f"ψ reaches {name[u]} at {said(event.distances[u])}, and the edge on to "
                    f"{name[v]} adds {said(self.lengths[u, v])}, "
                    f"which beats ℓ({i}, {name[v]}) = {own}."
                )
            slips = [state.spokes[v], *(a + b for a, b in ways), *(x for way in ways for x in way)]
            prompt = f"ψ is about to run on G′. What distance from {i} will it find for {name[v]}?"
            yield Question(
                "psi", moment, moment + 1, prompt, numbers(distance, slips, said), reason
            )
