"""Slides and TeX rendered by other people's programs, and how like the PNG they come out."""

import os
import shutil
import subprocess
from functools import cache

import numpy as np
import pytest
from helpers.exported import algorithm_run, scenes
from PIL import Image, ImageFilter

from apsp_viz.painters.figure import paint
from apsp_viz.painters.tikz import PREAMBLE
from apsp_viz.scene.frame import NARRATION_HEIGHT
from apsp_viz.scene.marks import Edge, Scene
from apsp_viz.scene.theme import THEMES

HOSTILE = ["50% & $x_{", r"\input{x}", "^^5c", "a--b!`", '<b>"#~|', "Žużę Đà"]


def need(*programs):
    if missing := [it for it in programs if not shutil.which(it)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"Not installed: {missing}")


def call(*words, folder):
    need(words[0])
    done = subprocess.run(words, cwd=folder, capture_output=True, timeout=300, check=False)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")[-2000:]
    return done.stdout.decode(errors="replace")


def compiled(folder, body, engine="pdflatex", start=None):
    """Compile a document whose pages are the size of a frame, and give the PDF."""
    start = start or (
        r"\documentclass{article}\usepackage[papersize={960bp,540bp},margin=0pt]{geometry}"
    )
    source = f"{start}\n{PREAMBLE}\\begin{{document}}\n{body}\n\\end{{document}}\n"
    (folder / "main.tex").write_text(source, "utf-8")
    call(engine, "-interaction=nonstopmode", "-halt-on-error", "main.tex", folder=folder)
    log = (folder / "main.log").read_text("utf-8", errors="replace")
    assert "Missing character" not in log and "Overfull" not in log
    return folder / "main.pdf"


def converted(*decks):
    """Have LibreOffice print decks, which are in one folder, and give the PDFs."""
    folder = decks[0].parent
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    call("soffice", profile, "--headless", "--convert-to", "pdf", *decks, folder=folder)
    return [it.with_suffix(".pdf") for it in decks]


def pages(pdf):
    call("pdftoppm", "-r", "96", pdf.name, pdf.stem, folder=pdf.parent)
    found = sorted(pdf.parent.glob(f"{pdf.stem}-*.ppm"))
    return [Image.fromarray(np.array(Image.open(it))[:720, :1280]) for it in found]


def printed(pdf):
    return call("pdftotext", "-raw", pdf.name, "-", folder=pdf.parent)


@cache
def samples(theme):
    """Give a scene from the middle of each paper's run and a classic's, then each without text."""
    layouts = {"propagation": "focus", "pettie": "full"}
    if theme == "dark":
        layouts = {"yuster": "full", "dijkstra": "focus"}
    whole = [scenes(algorithm_run(name), [31], layout=it)[0] for name, it in layouts.items()]
    return [*whole, *map(wordless, whole)]


def wordless(scene):
    return changed(
        Scene("", "", scene.stage), lambda it: it._replace(text="") if hasattr(it, "text") else it
    )


def changed(scene, change):
    panels = [it._replace(marks=[*map(change, it.marks)]) for it in scene.stage]
    return Scene(scene.title, scene.narration, panels)


def unlike(picture, scene, theme):
    """Give the share of pixels that differ plainly from the PNG's, once both are blurred.

    The blur is enough to hide where the dashes of an outline begin. The narration is left out, as
    a slide wraps it anew.
    """
    figure = paint(scene, THEMES[theme])
    figure.canvas.draw()
    ours = Image.fromarray(np.asarray(figure.canvas.buffer_rgba())[..., :3])
    a, b = (np.asarray(it.filter(ImageFilter.GaussianBlur(2.5)), int) for it in (picture, ours))
    return (abs(a - b)[:-NARRATION_HEIGHT].max(axis=2) > 32).mean()


def check_likeness(pictures, theme):
    """Fonts differ, so text may. Without it, a change to the edges alone must show."""
    found = [unlike(*pair, theme) for pair in zip(pictures, samples(theme), strict=True)]
    assert max(found[:2]) < 0.03 and max(found[2:]) < 0.001, found
    for picture, scene in zip(pictures[2:], samples(theme)[2:], strict=True):
        other = changed(scene, lambda it: it._replace(role="path") if isinstance(it, Edge) else it)
        assert unlike(picture, other, theme) > 0.002
