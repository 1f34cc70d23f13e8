"""What the kit costs a kernel: the time to import it, and the memory of each notebook."""

import subprocess
import sys
from pathlib import Path

import nbformat
from report import ROOT, Table, verdict

from apsp_viz.teaching import lessons
from tools.refresh_notebooks import execute

PEER = "import networkx, numpy, ipywidgets, matplotlib.pyplot"
METERS = str(Path(__file__).resolve().with_name("meters.py"))
PEAK = f"import runpy; print(runpy.run_path({METERS!r})['peak_megabytes']())"


def import_seconds(modules):
    code = f"from time import perf_counter as now; t = now(); import {modules}; print(now() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT))


def importing():
    turns = [(import_seconds("apsp_viz"), import_seconds("networkx, numpy")) for _ in range(15)]
    ours, theirs = map(min, zip(*turns, strict=True))
    yield {
        "`import apsp_viz`": f"{1000 * ours:.0f} ms",
        "`import networkx, numpy`": f"{1000 * theirs:.0f} ms",
        "As long": f"{ours / theirs:.2f}×",
        "At most 1.5×": verdict(ours <= 1.5 * theirs),
    }


def kernel_megabytes(notebook):
    notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
    return float(execute(notebook, stills=False).cells[-1].outputs[-1].text)


def notebooks():
    bare = kernel_megabytes(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(PEER)]))
    for path in lessons.notebooks():
        peak = kernel_megabytes(nbformat.read(path, 4))
        yield {
            "Notebook": f"`{path.stem}`",
            "Peak": f"{peak:.0f} MB",
            "The libraries alone": f"{bare:.0f} MB",
            "Under 500 MB": verdict(peak < 500),
        }


def tables():
    yield Table("import", list(importing()))
    yield Table("notebooks", list(notebooks()))
