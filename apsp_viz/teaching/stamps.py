"""Digests of a notebook, by which a copy of a lesson shows whether it has been edited or run."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any, NamedTuple

KEY = "apsp_viz"  # Where a lesson's metadata holds the stamp that it was published with.


class Stamp(NamedTuple):
    cells: str
    outputs: str


def stamp_of(notebook: Mapping[str, Any]) -> Stamp:
    """Digest the cells' kinds and text, and apart from those, what the cells show.

    Ids, metadata, line ends, space at a cell's end and empty cells are no part of either.
    """
    cells = [cell for cell in notebook["cells"] if _text(cell["source"])]
    written = [(cell["cell_type"], _text(cell["source"])) for cell in cells]
    shown = [_shown(output) for cell in cells for output in cell.get("outputs", ())]
    return Stamp(_digest(written), _digest(shown))


def _shown(output: Mapping[str, Any]) -> list[tuple[str, str]]:
    data = output.get("data") or {"text": output.get("text", output.get("evalue", ""))}
    return sorted((kind, _text(value)) for kind, value in data.items())


def _text(value: object) -> str:
    """A notebook's file holds a text whole, or as a list of lines."""
    text = "".join(map(str, value)) if isinstance(value, list) else str(value)
    return text.replace("\r\n", "\n").rstrip()


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]
