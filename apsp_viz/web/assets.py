"""The browser's JavaScript and CSS, put together with no build step."""

import re
from functools import cache
from pathlib import Path

from ..painters.glyphs import theme_css
from ..scene.theme import THEMES

_WEB = Path(__file__).parent
_PLAYER = ["player/player.css", "player/controls.css", "player/narrow.css"]
_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[\w./-]+\.js)";\n', re.MULTILINE)


@cache
def script(entry: str) -> str:
    """Join a module in ``web/`` and all that it imports into one, as anywidget takes no more.

    The modules then share one scope, so their top-level names must differ.
    """
    modules: dict[Path, str] = {}

    def add(file: Path) -> None:
        if file not in modules:
            source = file.read_text("utf-8")
            for imported in _IMPORT.findall(source):
                add((file.parent / imported).resolve())
            modules[file] = _IMPORT.sub("", source)

    add((_WEB / entry).resolve())
    return "\n".join(modules.values())


@cache
def stylesheet(name: str | None = None, root: str | None = ".apsp-player") -> str:
    """Give a sheet in ``web/``, or else the player's, with both themes' colours for ``root``."""
    sheets = [(_WEB / it).read_text("utf-8") for it in ([name] if name else _PLAYER)]
    for theme_name, theme in THEMES.items() if root else ():
        scope, looks = f'{root}[data-theme="{theme_name}"]', theme.styles
        colours = {
            "page": theme.page,
            "card": looks["panel"].fill,
            "rule": looks["muted"].stroke,
            "ink": looks["plain"].text,
            "quiet": looks["muted"].text,
            "heading": looks["heading"].text,
            "accent": looks["settled"].stroke,
            "tint": looks["settled"].fill,
            "path": looks["path"].text,
            "alert": looks["active"].stroke,
        }
        variables = "".join(f"--apsp-{key}:{colour};" for key, colour in colours.items())
        sheets += [
            f"{scope}{{color-scheme:{theme_name};{variables}}}",
            theme_css(theme_name, scope),
        ]
    return "\n".join(sheets)


def quiz_styles() -> str:
    return "".join(stylesheet(f"quiz/{name}.css", None) for name in ("quiz", "card", "targets"))
