"""What Yuster's algorithm does, in order.

Integers are lengths in G_int, which counts in units of ε/2n; ε and that unit are in the user's
units. Matrices, and tuples with an entry for each vertex, are in the order of ``run.vertices``.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ...graphs.lengths import Length, Scaled
from ..events import Event
from ..fields import ScaledLength, VertexIndex

Grid: TypeAlias = tuple[tuple[Scaled, ...], ...]
Terms: TypeAlias = tuple[tuple[int, int], ...]  # A number, as a sum of (power, digit) terms.


@dataclass(frozen=True, slots=True)
class GridChosen(Event):
    """Lengths will be counted in whole ``unit``s of ε/2n."""

    kind = "grid_chosen"
    epsilon: Length
    unit: Length


@dataclass(frozen=True, slots=True)
class EdgeRounded(Event):
    """The edge's ``length`` became ``rounded`` = ⌈length / unit⌉."""

    kind = "edge_rounded"
    tail: VertexIndex
    head: VertexIndex
    length: ScaledLength
    unit: Length
    rounded: int


@dataclass(frozen=True, slots=True)
class RoundingEnded(Event):
    """G_int is complete."""

    kind = "rounding_ended"


@dataclass(frozen=True, slots=True)
class PowerStarted(Event):
    """approx-power starts from the ``matrix`` D, with t = ``hops`` and R = ``resolution``."""

    kind = "power_started"
    hops: int
    resolution: int
    matrix: Grid


@dataclass(frozen=True, slots=True)
class SquaringStarted(Event):
    """Squaring ``number`` s begins. M = ``largest`` decides its ``levels`` r."""

    kind = "squaring_started"
    number: int
    largest: int
    levels: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class LevelStarted(Event):
    """This ``level`` r keeps the entries within ± ``limit`` = 2^r, in ``step``s of 2^r/R."""

    kind = "level_started"
    level: int
    limit: int
    step: int


@dataclass(frozen=True, slots=True)
class EntryScaled(Event):
    """A finite ``value`` off the diagonal became ⌈value / step⌉, or ∞ if beyond ± ``limit``."""

    kind = "entry_scaled"
    tail: VertexIndex
    head: VertexIndex
    level: int
    limit: int
    step: int
    value: int
    scaled: Scaled


@dataclass(frozen=True, slots=True)
class MatrixScaled(Event):
    """B′ is complete."""

    kind = "matrix_scaled"
    matrix: Grid


@dataclass(frozen=True, slots=True)
class MatricesEncoded(Event):
    """Each entry a of B′ became ``base``^(``resolution`` − a), and ∞ became 0."""

    kind = "matrices_encoded"
    base: int
    resolution: int


@dataclass(frozen=True, slots=True)
class CodesMultiplied(Event):
    """The ordinary product has these leading ``powers``, or None where it is 0."""

    kind = "codes_multiplied"
    powers: tuple[tuple[int | None, ...], ...]


@dataclass(frozen=True, slots=True)
class ProductDecoded(Event):
    """Each leading power p gave the entry 2R − p."""

    kind = "product_decoded"
    matrix: Grid


@dataclass(frozen=True, slots=True)
class BlocksSplit(Event):
    """Strassen's method made that product from blocks of ``size`` rows, padded with zeros."""

    kind = "blocks_split"
    size: int


@dataclass(frozen=True, slots=True)
class BlockMultiplied(Event):
    """Strassen's product ``number``, of 1 to 7, has these ``terms`` in its first rows and columns.

    They are the signed digits of its cells, in base n + 1.
    """

    kind = "block_multiplied"
    number: int
    terms: tuple[tuple[Terms, ...], ...]


@dataclass(frozen=True, slots=True)
class BlocksCombined(Event):
    """Sums and differences of the seven gave the product, for so many ``multiplications``."""

    kind = "blocks_combined"
    multiplications: int


@dataclass(frozen=True, slots=True)
class ProductFound(Event):
    """dist-prod gave C′ = B′ ⋆ B′."""

    kind = "product_found"
    method: Literal["yuval", "strassen", "numpy"]
    matrix: Grid


@dataclass(frozen=True, slots=True)
class LevelMerged(Event):
    """The ``matrix`` C took step · C′ wherever that is smaller."""

    kind = "level_merged"
    matrix: Grid


@dataclass(frozen=True, slots=True)
class LevelWon(Event):
    """Of the (level, value) ``offers`` for a finite cell, ``level``'s is the first least one."""

    kind = "level_won"
    tail: VertexIndex
    head: VertexIndex
    offers: tuple[tuple[int, Scaled], ...]
    level: int
    value: int
    via: VertexIndex


@dataclass(frozen=True, slots=True)
class SquaringEnded(Event):
    """The new B exceeds the exact power of D by ``slack`` at most."""

    kind = "squaring_ended"
    matrix: Grid
    slack: int


@dataclass(frozen=True, slots=True)
class GoldbergStarted(Event):
    """The most negative length has this many ``bits``. With none there is nothing to do."""

    kind = "goldberg_started"
    bits: int


@dataclass(frozen=True, slots=True)
class BitAdded(Event):
    """Lengths are now ⌈w / step⌉ and the ``prices`` have doubled.

    An edge of reduced length −1 enters each ``improvable`` vertex.
    """

    kind = "bit_added"
    step: int
    prices: tuple[int, ...]
    improvable: tuple[VertexIndex, ...]


@dataclass(frozen=True, slots=True)
class PricesLowered(Event):
    """New ``prices`` mended a layer or a chain of vertices, and left these ``improvable``."""

    kind = "prices_lowered"
    rule: Literal["layer", "chain"]
    mended: tuple[VertexIndex, ...]
    prices: tuple[int, ...]
    improvable: tuple[VertexIndex, ...]


@dataclass(frozen=True, slots=True)
class PotentialsFound(Event):
    """h: the distances from a new vertex that has an edge of length 0 to every other."""

    kind = "potentials_found"
    potentials: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class EdgeLifted(Event):
    """The edge got the length ``lifted`` = ``rounded`` + h(tail) − h(head)."""

    kind = "edge_lifted"
    tail: VertexIndex
    head: VertexIndex
    rounded: int
    tail_potential: int
    head_potential: int
    lifted: int


@dataclass(frozen=True, slots=True)
class LiftingEnded(Event):
    """No length is negative any more."""

    kind = "lifting_ended"


@dataclass(frozen=True, slots=True)
class SampleStarted(Event):
    """The sample will have ``size`` vertices, drawn at ``random`` or else given."""

    kind = "sample_started"
    size: int
    random: bool


@dataclass(frozen=True, slots=True)
class VertexSampled(Event):
    """The vertex joined the sample S."""

    kind = "vertex_sampled"
    vertex: VertexIndex


@dataclass(frozen=True, slots=True)
class TreeGrown(Event):
    """Dijkstra found the exact ``distances`` out of, or into, a vertex, along these ``edges``."""

    kind = "tree_grown"
    vertex: VertexIndex
    direction: Literal["out", "in"]
    distances: tuple[Scaled, ...]
    edges: tuple[tuple[VertexIndex, VertexIndex], ...]


@dataclass(frozen=True, slots=True)
class PairBridged(Event):
    """A finite ℓ(tail, head) is ``first`` + ``second``, by way of the sampled vertex ``via``."""

    kind = "pair_bridged"
    tail: VertexIndex
    head: VertexIndex
    via: VertexIndex
    first: int
    second: int


@dataclass(frozen=True, slots=True)
class SampleEnded(Event):
    """The ``matrix`` ℓ is complete."""

    kind = "sample_ended"
    matrix: Grid


@dataclass(frozen=True, slots=True)
class MinimumStarted(Event):
    """B and ℓ are about to be compared."""

    kind = "minimum_started"


@dataclass(frozen=True, slots=True)
class PairDecided(Event):
    """Two different vertices got the lesser of B's value, ``power``, and ℓ's, ``bridge``."""

    kind = "pair_decided"
    tail: VertexIndex
    head: VertexIndex
    power: Scaled
    bridge: Scaled
    winner: Literal["B", "sample", "tie"]


@dataclass(frozen=True, slots=True)
class MinimumEnded(Event):
    """Every pair has its estimate in G_int."""

    kind = "minimum_ended"
    matrix: Grid


@dataclass(frozen=True, slots=True)
class UnitsRestored(Event):
    """The estimates, times ``unit``, are lengths in G."""

    kind = "units_restored"
    unit: Length


@dataclass(frozen=True, slots=True)
class GuaranteeJudged(Event):
    """Whether the options promise an error of at most ε, and why."""

    kind = "guarantee_judged"
    holds: bool
    reason: str
