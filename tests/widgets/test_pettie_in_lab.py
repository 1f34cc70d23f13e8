"""The menu of sources, in real JupyterLab."""

from helpers.lab import in_kernel
from playwright.sync_api import expect

CELL = """
import apsp_viz as viz
player = viz.play(viz.pettie(viz.example("two-towns")))
player
"""


def test_choosing_a_source_jumps_to_its_search(lab):
    with lab.notebook(CELL) as page:
        player = page.locator(".apsp-player")
        expect(player).to_have_attribute("data-step", "0")
        for source, step in (("d", 22), ("a", 19)):
            player.locator("label", has_text="source").locator("select").select_option(label=source)
            expect(player.locator(".apsp-title")).to_have_text(f"Pettie · VISIT from {source}")
            expect(player).to_have_attribute("data-step", str(step))
            assert in_kernel(page, "", "player.step") == str(step)
