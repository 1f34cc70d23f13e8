"""A scene as one SVG picture, for places where widgets don't run.

Matplotlib could paint it, but loading Matplotlib would double the wait for the first picture.
"""

from collections.abc import Iterable
from html import escape

from ..scene.frame import HEIGHT, WIDTH, framed
from ..scene.marks import Panel, Scene
from ..scene.text import HAT_KERNS, SCRIPT_DROP, SCRIPT_SIZE, plain, spans
from ..scene.theme import THEMES
from .glyphs import Glyph, glyph, theme_css


def still(scene: Scene, theme: str) -> str:
    scope = f"apsp-still-{theme}"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="{scope}" viewBox="0 0 {WIDTH} {HEIGHT}" '
        'width="960" height="540" role="img" font-family="system-ui, DejaVu Sans, sans-serif">',
        f"<title>{escape(plain(scene.narration))}</title>",
        f"<style>{theme_css(theme, '.' + scope)}</style>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="{THEMES[theme].page}"/>',
    ]
    return "".join([*parts, groups(framed(scene)), "</svg>"])


def groups(panels: Iterable[Panel]) -> str:
    """Draw panels for an SVG picture, which ``theme_css`` colours."""
    parts = []
    for panel in panels:
        marks = sorted(panel.marks, key=lambda mark: mark.layer)
        x, y, *_ = panel.slot
        parts.append(f'<g transform="translate({x:g} {y:g}) scale({panel.zoom:g})">')
        parts += [_group(glyph(panel.id, mark)) for mark in marks]
        parts.append("</g>")
    return "".join(parts)


def _group(it: Glyph) -> str:
    parts = [f'<g class="apsp-{it.kind} apsp-{it.role}" transform="translate({it.x:g} {it.y:g})">']
    if it.outline:
        parts.append(f'<path class="apsp-outline" d="{it.outline}"/>')
    if it.head:
        parts.append(f'<path class="apsp-head" d="{it.head}"/>')
    if it.text:
        parts.append(f'<text y="{it.baseline}" font-size="{it.size:g}" text-anchor="{it.anchor}">')
        level = kern = 0.0
        for piece, script in spans(it.text):
            drop, size = SCRIPT_DROP[script] * it.size, it.size * (SCRIPT_SIZE if script else 1)
            before, after = HAT_KERNS if script == "hat" else (0, 0)
            place = f'dx="{(kern + before) * it.size:g}" dy="{drop - level:g}"'
            parts.append(f'<tspan {place} font-size="{size:g}">{escape(piece)}</tspan>')
            level, kern = drop, after
        parts.append("</text>")
    return "".join([*parts, "</g>"])
