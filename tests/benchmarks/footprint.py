"""What the kit costs a kernel: the time to import it, and the memory of each notebook."""

import subprocess
import sys
from pathlib import Path

import nbformat
from report import ROOT, Table, summed_up, verdict
from workloads import PAPERS

from apsp_viz.teaching import lessons
from tools.refresh_notebooks import execute

PEER = "import networkx, numpy, ipywidgets, matplotlib.pyplot"
METERS = str(Path(__file__).resolve().with_name("meters.py"))
PEAK = f"import runpy; print(runpy.run_path({METERS!r})['peak_megabytes']())"


def seconds_of(statements):
    code = f"from time import perf_counter as now; t = now(); {statements}; print(now() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT))


def importing():
    """Time the import together with a solve of one edge, as an algorithm loads on first use."""
    uses = [f"import apsp_viz; apsp_viz.{name}([('a', 'b', 1)])" for name in PAPERS]
    turns = [list(map(seconds_of, ["import networkx, numpy", *uses])) for _ in range(15)]
    theirs, *times = map(min, zip(*turns, strict=True))
    for name, ours in zip(PAPERS, times, strict=True):
        yield {
            "Algorithm": f"`{name}`",
            "Import and first use": f"{1000 * ours:.0f} ms",
            "The libraries alone": f"{1000 * theirs:.0f} ms",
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


def summary(imports, peaks):
    peer, use = "The libraries alone", "Import and first use"
    return [
        summed_up(use, imports, use, peer, "At most 1.5×", "At most 1.5× as long"),
        summed_up("A lesson's kernel, at its peak", peaks, "Peak", peer, "Under 500 MB"),
    ]


def tables():
    yield Table("import", imports := list(importing()))
    yield Table("notebooks", peaks := list(notebooks()))
    yield Table("footprint", summary(imports, peaks))
