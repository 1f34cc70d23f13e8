from helpers.lab import in_kernel
from helpers.oracle import digraph
from playwright.sync_api import expect

import apsp_viz as viz


def test_it_starts_on_the_users_graph():
    assert viz.explore(digraph("x→y:4")).player.run.distance("x", "y") == 4


def test_lengths_may_be_in_another_attribute():
    G = digraph("x→y:4")
    G.edges["x", "y"]["minutes"] = 0.5
    assert viz.explore(G, weight="minutes").player.run.distance("x", "y") == 0.5


def test_each_control_reruns_the_algorithm_and_a_refusal_is_a_message(lab):
    with lab.notebook("import apsp_viz as viz\nexplorer = viz.explore()\nexplorer") as page:
        player = page.locator(".apsp-player")

        def choose(label, option):
            page.get_by_role("combobox", name=label, exact=True).select_option(option)

        choose("Variant", "Algorithm 1")
        expect(player.locator("[data-panel=code]")).to_contain_text("Algorithm 1")
        choose("Graph", "islands")
        expect(player).to_contain_text("5 vertices and 6 edges")
        assert in_kernel(page, "", "explorer.player.run.options['sorted_edges']") == "False"
        choose("Algorithm", "Propagation on a DAG")
        expect(page.locator(".jp-OutputArea [role=alert]")).to_contain_text("is a cycle")
        expect(player).to_have_count(0)
        choose("Graph", "downhill")
        expect(player.locator(".apsp-title")).to_contain_text("Propagation on a DAG")
