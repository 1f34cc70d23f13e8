"""Write ``data/``. Run this only against a release, and never to make a test pass.

The data is that of 0f3bdd8. With the release checked out in RELEASE, from the project's root:

    PYTHONPATH=RELEASE:. python -P -m tests.released.record RELEASE

Unlike the tests, it reads the release's private names, to list chapters and panels.
"""

import dataclasses
import hashlib
import inspect
import json
import re
import sys
from pathlib import Path

import apsp_viz as viz

from . import cases, probes
from .probes import DATA

LESSONS_IMPORT = {
    "pettie": ["broom", "dijkstra_cost", "sep"],
    "yuster": ["approx_dist_prod", "approx_power", "dist_prod", "scale"],
}
SUFFIXES = "graphml gexf gml json dot gv net csv tsv xlsx txt gr mtx"


def save(name, sections):
    """Write JSON with one line for each entry of each section."""

    def text(value):
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))

    def section(entries):
        return ",\n".join(f"  {text(key)}: {text(value)}" for key, value in entries.items())

    body = ",\n".join(f"{text(key)}: {{\n{section(it)}\n}}" for key, it in sections.items())
    (DATA / f"{name}.json").write_text(f"{{\n{body}\n}}\n", "utf-8")


def members(thing):
    """Give the kit's own public members: a method's parameters, and None for any other."""
    foreign = [it for it in type(thing).__mro__ if not it.__module__.startswith("apsp_viz")]
    inherited = {name for it in foreign for name in dir(it)}
    return {
        name: probes.parameters(it) if inspect.ismethod(it := getattr(thing, name)) else None
        for name in dir(thing)
        if not name.startswith("_") and name not in inherited
    }


def interface():
    names = [f"apsp_viz.{name}" for name in viz.__all__ if not name.endswith("Error")]
    names += [f"apsp_viz.algorithms.{m}.{it}" for m, some in LESSONS_IMPORT.items() for it in some]
    return {
        "functions": {name: probes.parameters(probes.named(name)) for name in names},
        "members": {name: members(thing) for name, thing in probes.objects().items()},
        "flags": {it: probes.flags(*it.split()) for it in ["", "lab", "solve", "export", "site"]},
        "examples": {it: probes.outline(viz.example(it)) for it in viz.examples()},
    }


def runs():
    fields, results, steps = {}, {}, {}
    for method in cases.METHODS:
        kinds = fields[method] = {}
        for name in cases.graphs_for(method):
            key = f"{method} on {name}"
            try:
                run = cases.run(method, name)
            except ValueError:
                results[key] = "refused"
                continue
            kinds |= {it.kind: [f.name for f in dataclasses.fields(it)] for it in run.events}
            results[key] = probes.results(run, kinds)
            if name in cases.COUNTED:
                steps[key] = probes.last_steps(run)
    return {"fields": fields, "results": results, "last steps": steps}


def played():
    from apsp_viz.views.view import Detail

    found = {}
    for method, name, choices in cases.PLAYED:
        run = cases.run(method, name)
        timeline, chapters, panels = viz.play(run, **choices)._timeline, {}, set()
        for detail in probes.DETAILS:
            level = Detail.named(detail)
            names = [it.name for it in timeline.chapters(level)]
            chapters[detail] = {it: timeline.locate(it, level) for it in names}
            for scene in timeline.scenes(range(timeline.length(level)), level):
                panels |= {panel.id for panel in scene.panels}
        viz.play(run, panels=sorted(panels), **choices)
        last = probes.last_steps(run, **choices)
        found[f"{method} on {name}"] = {
            "last": last,
            "chapters": chapters,
            "panels": sorted(panels),
        }
    return {"played": found}


def files():
    for folder in "runs", "graphs":
        (DATA / folder).mkdir(exist_ok=True)
    for method, name in cases.EXPORTED:
        viz.export(cases.run(method, name), DATA / "runs" / f"{method.split()[0]}-{name}.json")
    graphs = {}
    for suffix in SUFFIXES.split():
        for name, G in cases.STORED.items():
            path = DATA / "graphs" / f"{name}.{suffix}"
            try:
                viz.write_graph(G, path)
            except viz.GraphError:
                continue
            graphs[path.name] = probes.outline(viz.read_graph(path))
    return {"graphs": graphs}


def lessons(release):
    found = {"sha256": {}}
    for path in sorted((release / "notebooks").glob("*.ipynb")):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        sources = ["".join(cell["source"]) for cell in cells]
        found["sha256"][path.stem] = hashlib.sha256(json.dumps(sources).encode()).hexdigest()
        code = {f"cell {k}": sources[k] for k, it in enumerate(cells) if it["cell_type"] == "code"}
        hidden = "".join(re.findall(r"<details>(.*?)</details>", "\n".join(sources), re.DOTALL))
        solutions = re.findall(r"```python\n(.*?)```", hidden, re.DOTALL)
        found[path.stem] = code | {f"solution {k}": it for k, it in enumerate(solutions, 1)}
    return found


if __name__ == "__main__":
    release = Path(sys.argv[1]).resolve()
    if release not in Path(viz.__file__).parents or release in DATA.resolve().parents:
        sys.exit(f"apsp_viz must come from a separate copy of the release, not {viz.__file__}.")
    DATA.mkdir(exist_ok=True)
    for part in interface, runs, played, files:
        save(part.__name__, part())
    save("lessons", lessons(release))
