"""A small graph in which the search from the first vertex meets all of Pettie's ideas."""

from itertools import permutations

from ...graphs.boards import Board, Dice, Pair, round_trip


def propose(dice: Dice, on: Board) -> dict[Pair, int]:
    """Join everything by lengths of 2 and 3, under a root of NORM 2, and plant a pair in it.

    The pair, ``near`` and ``far``, is a node of NORM 1 at the distances 3 and 4 from s, so it
    straddles two of the root's buckets. It stands left of w, which is nearer, at 2. The long edge
    from s to ``far`` ends past all the pair's buckets, so ``far`` waits with or without hints.
    """
    s, arcs = 0, round_trip(dice, on, 0)
    joined = {*on.pairs, *((v, u) for u, v in on.pairs)}
    heads = {v for u, v in arcs if u == s}  # One left of the pair might reach ``far`` too soon.
    sites = [
        (near, far, w)
        for near, far, w in permutations([v for v in range(on.n) if (s, v) in joined], 3)
        if (near, far) in joined and min(w, *heads, near, far) in (near, far)
    ]
    if not sites:
        return {}  # This board won't do.
    near, far, w = dice.choice(sites)
    lengths = {(u, v): 2 if u == s else 3 if v == far else dice.between(2, 3) for u, v in arcs}
    lengths |= {(near, far): 1, (far, near): 1, (s, near): 3, (s, w): 2}
    lengths[s, far] = dice.between(7, 9)
    apart = [pair for pair in on.pairs if {s, near, far, w, *heads}.isdisjoint(pair)]
    if on.n > 6 and apart:  # A second pair makes the tree worth looking at.
        u, v = dice.choice(apart)
        lengths |= {(u, v): 1, (v, u): 1}
    # A short edge that runs one way merges nothing, and puts its tail left of its head.
    paired = {u for (u, _), length in lengths.items() if length == 1}
    early = {s, w, *heads}  # From these it might make a tie with ``near``.
    lone = [(u, v) for u, v in sorted(joined) if u not in early and v not in paired]
    if lone := [arc for arc in lone if arc in lengths or len(lengths) <= 2 * on.n]:
        lengths[max(lone, key=lambda arc: (arc[0] not in paired, arc[0], arc in lengths))] = 1
    spare = [it for it in on.pairs if it not in lengths and it[::-1] not in lengths]
    if spare and len(lengths) < 2 * on.n:
        lengths[dice.choice(spare)] = dice.between(4, 6)
    return lengths
