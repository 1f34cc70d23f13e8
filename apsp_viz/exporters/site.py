"""A course site that needs no server: an index, and each notebook as a page."""

import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from nbformat import NotebookNode

from ..graphs.saving import replacing
from . import notebook
from .export import put_in_place
from .html import page

_TITLE = "All-pairs shortest paths, step by step"
_INDEX = "index.html"


class Lesson(NamedTuple):
    path: Path
    cells: NotebookNode
    binder: str | None

    @property
    def page(self) -> str:
        return f"{self.path.stem}.html"

    @property
    def opening(self) -> tuple[str, str]:
        """Give the first heading and the paragraph after it, as Markdown."""
        text = "\n\n".join(it.source for it in self.cells.cells if it.cell_type == "markdown")
        found = re.search(r"^# +(.+)\s*((?:[^#\n].*\n?)*)", text, re.MULTILINE)
        return (found[1], found[2]) if found else (self.path.stem, "")


def write_site(
    folder: Path,
    notebooks: Sequence[Path],
    links: Mapping[str, str],
    *,
    in_place: bool = False,
    starting: Callable[[Path], None] = lambda path: None,
) -> Path:
    """Run the notebooks, write all pages or none, and give the index. ``links`` are by file name.

    Notebooks run in a scratch folder or, ``in_place``, beside the files that they may read.
    """
    lessons = [Lesson(path, notebook.read(path), links.get(path.name)) for path in notebooks]
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(f"{folder} is a file. Name a folder for the site.")
    if not folder.parent.is_dir():
        raise FileNotFoundError(f"Cannot make {folder}: there is no folder {folder.parent}.")
    renderer = notebook.Renderer(notebooks[0].parent, [path.name for path in notebooks])
    with ExitStack() as stack:
        if not folder.exists():
            folder.mkdir()
            stack.callback(_remove_if_empty, folder)
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        names = dict.fromkeys([_INDEX, *(lesson.page for lesson in lessons)])
        drafts = {name: stack.enter_context(replacing(folder / name)) for name in names}
        _write(drafts[_INDEX], _TITLE, _index(lessons, renderer))  # An index.ipynb replaces it.
        for k, lesson in enumerate(lessons):
            starting(lesson.path)
            where = lesson.path.parent if in_place else scratch
            notebook.execute(lesson.cells, lesson.path.name, where)
            _write(drafts[lesson.page], lesson.opening[0], _lesson(lessons, k, renderer))
        put_in_place(stack)
    return folder / _INDEX


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _write(path: Path, title: str, body: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(page(title, body, kind="apsp-site", sheets=["site/site.css"]))


def _index(lessons: Sequence[Lesson], renderer: notebook.Renderer) -> Iterator[str]:
    yield f'<main class="apsp-prose">\n<h1>{_TITLE}</h1>\n'
    yield "<p>Each lesson can be read here, and its players work without a server.</p>\n"
    for lesson in lessons:
        title, summary = lesson.opening
        yield f'<section class="apsp-lesson">\n<h2>{_link(lesson.page, title)}</h2>\n'
        yield f"{renderer.markdown(summary)}{_binder(lesson)}\n</section>\n"
    yield "</main>\n"


def _lesson(lessons: Sequence[Lesson], k: int, renderer: notebook.Renderer) -> Iterator[str]:
    yield f"<style>\n{notebook.code_styles()}\n</style>\n"
    yield f'<nav class="apsp-prose">{_link(_INDEX, "All lessons")}{_binder(lessons[k])}</nav>\n'
    yield "<main>\n"
    yield from notebook.cells(lessons[k].cells, renderer)
    before = [_link(it.page, f"← {it.opening[0]}") for it in lessons[:k][-1:]]
    after = [_link(it.page, f"{it.opening[0]} →") for it in lessons[k + 1 : k + 2]]
    yield f'</main>\n<footer class="apsp-prose">{"".join(before + after)}</footer>\n'


def _link(name: str, text: str) -> str:
    return f'<a href="{quote(name)}">{escape(text)}</a>'


def _binder(lesson: Lesson) -> str:
    if not lesson.binder:
        return ""
    return f'<a class="apsp-binder" href="{escape(lesson.binder)}">Run it on Binder</a>'
