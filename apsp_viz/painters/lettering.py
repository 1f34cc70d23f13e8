"""Text as Matplotlib sets it: its font, its true widths, and a quick way to paint it."""

# mypy: allow-untyped-calls

import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from operator import add
from typing import Any, NamedTuple

import numpy as np
from matplotlib import font_manager
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_hex, to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font, Kerning
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from ..scene.geometry import Point
from ..scene.marks import Anchor
from ..scene.text import BASELINE, HAT_KERNS, SCRIPT_DROP, SCRIPT_SIZE, spans

_SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}  # Of a text's width, left of its anchor.
_ALIGNMENTS: dict[str, Any] = {"start": "left", "middle": "center", "end": "right"}
# A Latin or Greek letter or a symbol, with its accents. None joins another or runs right to left.
_PLAIN = re.compile(
    "[ -~\xae-\u024f\u0391-\u03c9\u2010-\u2027\u2032\u2080-\u209c\u2100-\u27bf][\u0300-\u030c]*"
)
_EM = 100  # The size at which outlines are read from a font.
_FALLBACKS = ("Noto Sans CJK JP", "Noto Sans CJK SC", "Microsoft YaHei", "Arial Unicode MS")


@cache
def _families() -> list[str]:
    installed = set(font_manager.get_font_names())
    return ["DejaVu Sans", *(name for name in _FALLBACKS if name in installed)]


@cache
def _files(bold: bool) -> list[str]:
    weight = "bold" if bold else "normal"
    return [font_manager.findfont(FontProperties(family=[it], weight=weight)) for it in _families()]


@lru_cache(maxsize=64)
def _font(points: float, bold: bool) -> FontProperties:
    return FontProperties(family=_families(), weight="bold" if bold else "normal", size=points)


def missing_letters(labels: Iterable[str]) -> str:
    """Word a warning if these names have letters that no font here has, and otherwise give ""."""
    letters = dict.fromkeys(it for label in labels if not label.isascii() for it in label)
    faces = [font_manager.get_font(file) for file in _files(False)] if letters else []
    missing = [
        it
        for it in letters
        if not any(face.get_char_index(ord(it)) for face in faces)
        and "VARIATION SELECTOR" not in unicodedata.name(it, "")
    ]
    if not missing:
        return ""
    some = " ".join(missing[:8]) + " …" * (len(missing) > 8)
    return (
        f"No font here has the letters {some}, so they show as boxes. For Chinese, Japanese and "
        "Korean, install Noto Sans CJK. Or export as .svg or .html, which use the reader's fonts."
    )


class Line(NamedTuple):
    """Text in one size and colour. Its baseline is at y, and its ``anchor`` at x."""

    text: str
    x: float
    y: float
    size: float
    colour: str
    bold: bool
    anchor: Anchor


def lines(rich: Line) -> list[Line]:
    """Set a text whose middle is at y. Matplotlib would need mathtext for scripts, so part them."""
    text, x, y, size, colour, bold, anchor = rich
    pieces = [(it, script, size * (SCRIPT_SIZE if script else 1)) for it, script in spans(text)]
    advances = [0.0] * len(pieces)
    if len(pieces) > 1:
        advances = [
            0 if script == "hat" else scaled * _advance(it, bold) for it, script, scaled in pieces
        ]
        x, anchor = x - sum(advances) * _SHARE_BEFORE[anchor], "start"
    made = []
    for (piece, script, scaled), step in zip(pieces, advances, strict=True):
        at = x + size * HAT_KERNS[0] * (script == "hat")
        baseline = y + size * (BASELINE + SCRIPT_DROP[script])
        made.append(Line(piece, at, baseline, scaled, colour, bold, anchor))
        x += step
    return made


def _advance(text: str, bold: bool) -> float:
    """Measure a text in ems. Unlike ``scene.text.width``, this kerns, and knows every font."""
    return _outline(text, bold).advance


class _Outline(NamedTuple):
    """The shape of some text, in ems."""

    corners: NDArray[np.float64]
    codes: NDArray[np.uint8]
    advance: float


@lru_cache(maxsize=32)
def _outline(text: str, bold: bool) -> _Outline:
    """Shaping is slow, and plain text needs none: its letters stand in a row, kerned."""
    letters = _PLAIN.findall(text)
    if len(letters) < 2 or "".join(letters) != text:
        return _shaped(text, bold)
    corners, codes, advances = zip(*(_shaped(letter, bold) for letter in letters), strict=True)
    kerns = (_kern(a[0], b[0], bold) for a, b in pairwise(letters))
    starts = [*accumulate(map(add, advances, kerns), initial=0.0)]
    row = np.concatenate(corners)
    row[:, 0] += np.repeat(starts, [len(it) for it in codes])
    return _Outline(row, np.concatenate(codes), starts[-1] + advances[-1])


@lru_cache(maxsize=512)
def _shaped(text: str, bold: bool) -> _Outline:
    """Have Matplotlib set a text between two bars, whose places tell where it starts and ends."""
    (_, *glyphs, last), shapes, _ = text_to_path.get_glyphs_with_font(_face(bold), f"|{text}|")
    corners = [np.empty((0, 2)), *(shapes[id][0] + (x, y) for id, x, y, _ in glyphs)]
    codes = [np.empty(0, np.uint8), *(shapes[id][1] for id, *_ in glyphs)]
    start = _bar(bold)
    return _Outline(
        (np.concatenate(corners) - (start, 0)) / _EM, np.concatenate(codes), (last[1] - start) / _EM
    )


@cache
def _bar(bold: bool) -> float:
    return text_to_path.get_glyphs_with_font(_face(bold), "||")[0][1][1]


@lru_cache(maxsize=4096)
def _kern(left: str, right: str, bold: bool) -> float:
    face = _face(bold)
    first, second = face.get_char_index(ord(left)), face.get_char_index(ord(right))
    return face.get_kerning(first, second, Kerning.UNFITTED) / 64 / _EM


def _face(bold: bool) -> FT2Font:
    face = font_manager.get_font(_files(bold))  # Matplotlib shares it, at other sizes too.
    face.set_size(_EM, 72)
    return face


def corners_of(line: Line) -> list[Point]:
    """Give two corners of the rectangle round a line's ink, if it has any."""
    corners, codes, length = _outline(line.text, line.bold)
    if not len(codes):
        return []
    rows, em = corners.T.copy(), line.size
    (left, low), (right, high) = rows.min(axis=1).tolist(), rows.max(axis=1).tolist()
    x = line.x - em * length * _SHARE_BEFORE[line.anchor]
    return [(x + em * left, line.y - em * high), (x + em * right, line.y - em * low)]


def fill(renderer: RendererAgg, line: Line) -> None:
    """Paint a line that is measured in pixels from the top left, from remembered outlines.

    Matplotlib's Text lays out and renders each letter anew, which would take most of an export's
    time, and rounds as it goes, which would part a subscript from its letter.
    """
    text, x, y, em, colour, bold, anchor = line
    corners, codes, length = _outline(text, bold)
    if len(codes):
        x -= em * length * _SHARE_BEFORE[anchor]
        place = Affine2D(np.array([[em, 0, x], [0, em, renderer.height - y], [0, 0, 1]]))
        renderer.draw_path(_pen(), Path(corners, codes), place, to_rgba(colour))


@cache
def _pen() -> GraphicsContextBase:
    pen = GraphicsContextBase()
    pen.set_linewidth(0)
    pen.set_snap(False)
    return pen


class Lettering(Text):
    """A line as an artist. As pixels it is painted by ``fill``, and otherwise it stays text."""

    def __init__(self, line: Line, points: float) -> None:
        super().__init__(
            line.x,
            line.y,
            line.text,
            color=line.colour,
            fontproperties=_font(points, line.bold),
            horizontalalignment=_ALIGNMENTS[line.anchor],
            parse_math=False,
        )
        self._anchor = line.anchor

    def draw(self, renderer: RendererBase) -> None:
        if not (isinstance(renderer, RendererAgg) and self.get_visible()):
            return super().draw(renderer)
        x, y = self.get_transform().transform(self.get_position())
        em = renderer.points_to_pixels(self.get_fontproperties().get_size_in_points())
        colour = to_hex(to_rgba(self.get_color(), self.get_alpha()), keep_alpha=True)
        bold = self.get_fontweight() == "bold"
        return fill(
            renderer, Line(self.get_text(), x, renderer.height - y, em, colour, bold, self._anchor)
        )
