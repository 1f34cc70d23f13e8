"""What the kit costs a kernel: the time to import it, and the memory of each notebook."""

import subprocess
import sys
from itertools import product
from pathlib import Path

import nbformat
from report import ROOT, Table, summed_up, verdict
from workloads import PAPERS

from apsp_viz.teaching import lessons
from tools.refresh_notebooks import execute

PEER = "import networkx, numpy, ipywidgets, matplotlib.pyplot"
ONE_EDGE = {
    "a NetworkX graph": "networkx.DiGraph([('a', 'b', {'weight': 2})])",
    "a list of edges": "[('a', 'b', 2)]",  # This loads the readers too.
}
METERS = str(Path(__file__).resolve().with_name("meters.py"))
PEAK = f"import runpy; print(runpy.run_path({METERS!r})['peak_megabytes']())"


def seconds_of(statements):
    code = f"from time import perf_counter as now; t = now(); {statements}; print(now() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT))


def importing():
    """Time the import together with a solve of one edge, as an algorithm loads on first use."""
    cases = list(product(ONE_EDGE, PAPERS))
    uses = [f"import apsp_viz, networkx; apsp_viz.{name}({ONE_EDGE[G]})" for G, name in cases]
    turns = [list(map(seconds_of, ["import networkx, numpy", *uses])) for _ in range(15)]
    theirs, *times = map(min, zip(*turns, strict=True))
    for (given, name), ours in zip(cases, times, strict=True):
        yield {
            "Algorithm": f"`{name}`",
            "Given": given,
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
    groups = {given: [row for row in imports if row["Given"] == given] for given in ONE_EDGE}
    return [
        *(
            summed_up(f"{use}, on {given}", rows, use, peer, "At most 1.5×")
            for given, rows in groups.items()
        ),
        summed_up("A lesson's kernel, at its peak", peaks, "Peak", peer, "Under 500 MB"),
    ]


def tables():
    yield Table("import", imports := list(importing()))
    yield Table("notebooks", peaks := list(notebooks()))
    yield Table("footprint", summary(imports, peaks))
