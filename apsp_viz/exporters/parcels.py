"""A player's scenes as *parcels*: named pieces of compressed JSON, in elements of a page.

``web/site/offline.js`` opens one when the player asks for what a kernel would have sent. A
*telling* is the run for one choice from each of the player's menus, and is named by their indexes.
"""

import base64
import json
import math
import zlib
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import pairwise, product
from typing import Any

from ..painters import reel
from ..painters.glyphs import Glyph
from ..views.timeline import Timeline
from ..views.view import Choice, Detail
from .job import Job

_CHUNK = 256  # Steps in a parcel.
_REMEMBERED = 10_000  # Glyphs that later parcels may refer to.
_MENU_BYTES, _MENU_STEPS = 850_000, 5000  # Menus are offered if all tellings keep within both.


def parcel(name: str, value: Any) -> str:
    """Pack JSON. Base64 has no character that could end the element, whatever the text holds."""
    packed = zlib.compress(json.dumps(value, separators=(",", ":")).encode(), 9)
    text = base64.b64encode(packed).decode()
    return f'<script type="text/plain" data-parcel="{escape(name)}">{text}</script>\n'


class Packer:
    """Packs the telling ``first`` at these levels and, if they are small enough, all others."""

    def __init__(
        self, job: Job, first: Timeline, levels: Sequence[Detail], menus: Sequence[Choice]
    ) -> None:
        self._job, self._first, self._levels = job, first, levels
        self._chosen = tuple(menu.chosen for menu in menus)
        steps = sum(map(first.length, levels))
        tellings = math.prod(len(menu.values) for menu in menus)
        self._menus = menus if tellings * steps <= _MENU_STEPS else ()
        self._done, self._total = 0, steps * (tellings if self._menus else 1)
        self._known: dict[Glyph, tuple[int, int]] = {}  # Each one's pool, and its number.
        self._numbered = 0

    def parcels(self) -> Iterator[str]:
        size, others = 0, list[str]()
        for text in self._telling(self._first, self._chosen):
            size += len(text)
            yield text
        for text in self._other_tellings():
            size += len(text)
            if size > _MENU_BYTES:
                others = []
                break
            others.append(text)
        yield from others
        yield parcel("index", {"chosen": self._chosen, "menus": bool(others)})

    def _other_tellings(self) -> Iterator[str]:
        menus = self._menus
        for indexes in product(*(range(len(menu.values)) for menu in menus)):
            if menus and indexes != self._chosen:
                values = {menu.name: menu.values[k] for menu, k in zip(menus, indexes, strict=True)}
                yield from self._telling(self._job.telling.choosing(**values).timeline(), indexes)

    def _telling(self, timeline: Timeline, indexes: Iterable[int]) -> Iterator[str]:
        name, levels = ",".join(map(str, indexes)), {it.label: it for it in self._levels}
        picks: reel.Json = {}
        for detail, level in levels.items():
            for start in range(0, timeline.length(level), _CHUNK):
                span = reel.span(timeline, level, start, _CHUNK)
                keys = dict.fromkeys(it.pick for it in span["glyphs"] if it.pick)
                picks |= {key: reel.pick(timeline, key) for key in keys if key not in picks}
                yield from self._span(f"{name}/{detail}/{start}", span)
                self._done += len(span["frames"])
                self._job.progress(self._done, max(self._done, self._total))
        story = reel.story(timeline, self._levels[0], 0)
        story |= {
            "chunk": _CHUNK,
            "spans": [],
            "picks": picks,
            "tracks": {detail: story["tracks"][detail] for detail in levels},
            "openings": {it: timeline.parting(self._first, levels[it]) for it in levels},
        }
        yield parcel(f"{name}/story", story)

    def _span(self, name: str, span: reel.Json) -> Iterator[str]:
        """Pack a span. Glyphs recur at every level and in every telling, so they go in pools.

        A pool is named after its first glyph's number, and a span lists numbers by differences.
        """
        if len(self._known) > _REMEMBERED:
            self._known.clear()
        pool = self._numbered
        new = list(dict.fromkeys(it for it in span["glyphs"] if it not in self._known))
        if new:
            self._known |= {glyph: (pool, number) for number, glyph in enumerate(new, pool)}
            self._numbered += len(new)
            yield parcel(f"glyphs/{pool}", list(zip(*new, strict=True)))  # Columns pack best.
        places = [self._known[glyph] for glyph in span["glyphs"]]
        gaps = [b - a for a, b in pairwise([0, *(number for _, number in places)])]
        yield parcel(name, span | {"glyphs": gaps, "pools": sorted({pool for pool, _ in places})})
