"""A notebook's cells as HTML that needs nothing from the network."""

# mypy: allow-untyped-calls

import re
from base64 import b64encode
from collections.abc import Collection, Iterator
from html import escape, unescape
from itertools import count
from pathlib import Path
from urllib.parse import quote, unquote

from nbconvert.filters.ansi import strip_ansi
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from .formulas import mathml

_IMAGES = ("image/png", "image/jpeg", "image/gif")


class Renderer(IPythonRenderer):
    """Markdown with formulas as MathML, and with links between notebooks kept inside the site."""

    def __init__(self, folder: Path, siblings: Collection[str]) -> None:
        super().__init__(escape=False, embed_images=True, path=str(folder))
        self._siblings = siblings
        self._ids: set[str] = set()
        self.sections: list[tuple[str, str]] = []  # Each second-level heading's id and HTML.

    def markdown(self, source: str) -> str:
        page: str = MarkdownWithMath(renderer=self).render(source)
        return re.sub(r"<th\b[^>]*></th>", "<td></td>", page)  # An empty corner heads nothing.

    def heading(self, text: str, level: int, **attributes: object) -> str:
        """Give a heading the id that Jupyter would, and a number if that is taken."""
        words = unescape(re.sub(r"<[^>]*>", "", text)).replace(" ", "-")
        names = (f"{words}-{k}" if k > 1 else words for k in count(1))
        self._ids.add(name := next(it for it in names if it not in self._ids))
        if level == 2:
            self.sections.append((name, re.sub(r"</?a\b[^>]*>", "", text)))
        anchor = f'<a class="anchor-link" href="#{quote(name)}">#</a>'
        return f'<h{level} id="{escape(name)}">{text}{anchor}</h{level}>\n'

    def inline_html(self, html: str) -> str:
        """Embed images one by one. Given more, nbconvert would close an open <details> early."""
        embed = super().inline_html
        return re.sub(r"<img\b[^>]*>", lambda image: embed(image[0]), html)

    def block_html(self, html: str) -> str:
        return self.inline_html(html) + "\n"

    def inline_math(self, body: str) -> str:
        return mathml(body, "inline")

    def block_math(self, body: str) -> str:
        return mathml(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return mathml(rf"\begin{{{name}}}{body}\end{{{name}}}", "block")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        target, mark, fragment = url.removeprefix("./").partition("#")
        if unquote(target) in self._siblings:
            url = f"{target.removesuffix('.ipynb')}.html{mark}{fragment}"
        return super().link(text, url, title)


def cells(notebook: NotebookNode, renderer: Renderer, binder: str = "") -> Iterator[str]:
    """Write each cell that shows. ``binder`` is a link, as HTML, to where exercises can be done."""
    for cell in notebook.cells:
        if _tagged(cell, "remove-cell"):
            continue
        if cell.cell_type == "markdown":
            renderer.attachments = cell.get("attachments", {})
            yield f'<div class="apsp-prose">{renderer.markdown(cell.source)}</div>\n'
        elif cell.cell_type != "code" or not cell.source.strip():
            continue
        elif _tagged(cell, "exercise"):  # Its output would only say that it is not tried yet.
            note = f"<p>This exercise needs a running notebook. {binder}</p>"
            yield f'<div class="apsp-prose apsp-exercise">{_code(cell)}{note}</div>\n'
        else:
            outputs = "".join(_output(output, renderer) for output in cell.outputs)
            yield f'<div class="apsp-prose">{_code(cell)}</div>\n{outputs}'


def _tagged(cell: NotebookNode, tag: str) -> bool:
    return tag in cell.metadata.get("tags", ())


def _code(cell: NotebookNode) -> str:
    """Fold what JupyterLab folds, under the comment that it opens with."""
    code: str = highlight(cell.source, PythonLexer(), HtmlFormatter())
    if not cell.metadata.get("jupyter", {}).get("source_hidden"):
        return code
    comment = re.match(r"# (.+)", cell.source)
    summary = f"Code: {escape(comment[1])}" if comment else "Show the code"
    return f"<details><summary>{summary}</summary>{code}</details>"


def cover(notebook: NotebookNode) -> str | None:
    """Give a data URL of the picture in the cell tagged "cover", or else of the first."""
    shown = [cell for cell in notebook.cells if not _tagged(cell, "remove-cell")]
    for cell in sorted(shown, key=lambda it: not _tagged(it, "cover")):
        for data in (output.get("data", {}) for output in cell.get("outputs", ())):
            still = re.search(r"<noscript>(<svg.*?)</noscript>", data.get("text/html", ""), re.S)
            if drawn := still[1] if still else data.get("image/svg+xml"):
                return f"data:image/svg+xml;base64,{b64encode(drawn.encode()).decode()}"
            if kind := next((it for it in _IMAGES if it in data), None):
                return f"data:{kind};base64,{data[kind].strip()}"
    return None


def _output(output: NotebookNode, renderer: Renderer) -> str:
    data = output.get("data", {})
    if output.output_type == "stream":  # Progress bars and warnings belong to one machine.
        data = {"text/plain": output.text} if output.name == "stdout" else {}
    elif output.output_type == "error":
        data = {"text/plain": f"{output.ename}: {output.evalue}"}
    if "text/html" in data:
        return f'<div class="apsp-output">{data["text/html"]}</div>\n'
    if "image/svg+xml" in data:
        return f'<div class="apsp-output">{data["image/svg+xml"]}</div>\n'
    for kind in _IMAGES:
        if kind in data:
            alt = escape(output.get("metadata", {}).get(kind, {}).get("alt", "The cell's figure"))
            image = f'<img alt="{alt}" src="data:{kind};base64,{data[kind].strip()}">'
            return f'<div class="apsp-output">{image}</div>\n'
    if source := data.get("text/markdown") or data.get("text/latex"):
        return f'<div class="apsp-prose">{renderer.markdown(source)}</div>\n'
    if text := data.get("text/plain"):
        return f'<div class="apsp-prose"><pre>{escape(strip_ansi(text))}</pre></div>\n'
    return ""


def code_styles() -> str:
    """Give the CSS that colours code, in both themes."""
    return "\n".join(
        rule
        for theme, style in (("light", "xcode"), ("dark", "github-dark"))
        for rule in HtmlFormatter(style=style).get_token_style_defs(
            f'html[data-theme="{theme}"] .highlight'
        )
    )
