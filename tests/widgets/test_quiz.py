"""Quizzes, comparisons and autoplay in Chromium: in JupyterLab, and as exported pages."""

from html import escape

import pytest
import traitlets
from helpers.axe import violations
from helpers.exported import odd_run, opened
from helpers.lab import in_kernel
from playwright.sync_api import expect

import apsp_viz as viz
from apsp_viz.exporters import html
from apsp_viz.scene.text import plain

TIED = "a -> b 1, a -> c 1, b -> d 1, c -> d 3, d -> a 5"


def tied_quiz():
    """Give a quiz whose first question has the right answers b and c, and the wrong one d."""
    run = viz.dijkstra(viz.read_graph(TIED))
    for seed in range(100):
        quiz = viz.quiz(run, questions=3, seed=seed)
        answers = quiz._timeline.questions[0][1].answers
        if [(it.text, it.right) for it in answers] == [("b", True), ("c", True), ("d", False)]:
            return quiz, seed
    raise AssertionError("No seed opens with the tie.")


def take(page, quiz):
    """Answer the tie both ways and wrongly, and then go through the whole quiz."""
    root, questions = page.locator(".apsp-quiz"), quiz._timeline.questions
    card, score = root.locator(".apsp-card"), root.locator(".apsp-score")
    ways = [
        ("right", lambda: root.get_by_role("button", name="b", exact=True).click()),
        ("right", lambda: root.locator("[data-panel=G] [data-id=v2]").click()),
        ("wrong", lambda: root.press("3")),
    ]
    for verdict, answer in ways:
        root.press("End")  # It gets no further than the question.
        expect(root).to_have_attribute("data-step", str(questions[0][0]))
        expect(card).to_contain_text("Question 1 of 3")
        assert "tie" not in root.evaluate("(root) => root.outerHTML")
        answer()
        expect(card).to_have_attribute("data-verdict", verdict)
        expect(card).to_contain_text("With that tie")
        expect(score).to_have_text(f"Score: {int(verdict == 'right')} of 1")
        if verdict == "right":
            for key in "nsnsn":
                root.press(key)
                expect(root).to_have_attribute("aria-busy", "false")
            root.get_by_role("button", name="Start again").click()
    expect(card).to_contain_text("You chose d. The answer is b or c.")
    for step, question in questions[1:]:
        root.get_by_role("button", name="Next question").click()
        expect(root).to_have_attribute("data-step", str(step))
        root.press(str(1 + [answer.right for answer in question.answers].index(True)))
    root.get_by_role("button", name="Finish").click()
    expect(root).to_have_attribute("data-step", str(quiz.last_step))
    expect(card).to_contain_text("You got 2 of 3 right.")


def compare_steps(page):
    root = page.locator(".apsp-player:not(.apsp-quiz)")
    for _ in range(9):
        root.press("ArrowRight")
    expect(root.locator(".apsp-narration")).to_contain_text(
        "Pair 9: Propagation settles d(c, d) = 8"
    )
    for side in "first", "second":
        expect(root.locator(f"[data-panel={side}_table] [data-pick]")).to_have_count(5 + 9)
    root.locator("[data-panel=second_table] [data-pick='1,0,1']").click()
    expect(root.locator(".apsp-narration")).to_have_text("From a to b, both give 3 by a → c → b.")


def test_in_jupyterlab(lab):
    quiz, seed = tied_quiz()
    cells = [
        f"import apsp_viz as viz\nrun = viz.dijkstra(viz.read_graph({TIED!r}))\n"
        f"quiz = viz.quiz(run, questions=3, seed={seed})\nquiz",
        "G = viz.example('relay')\nviz.compare(viz.propagation(G), viz.dijkstra(G), layout='full')",
    ]
    with lab.notebook(*cells, height=2000) as page:
        take(page, quiz)
        compare_steps(page)
        assert in_kernel(page, "", "tuple(quiz.score)") == "(2, 3, 3)"


def test_as_exported_pages(browser, tmp_path):
    quiz, _ = tied_quiz()
    with opened(browser, viz.export(quiz, tmp_path / "quiz.html")) as page:
        take(page, quiz)
    G = viz.example("relay")
    both = viz.compare(viz.propagation(G), viz.dijkstra(G), layout="full")
    with opened(browser, viz.export(both, tmp_path / "both.html")) as page:
        compare_steps(page)


def test_playing_stops_at_the_question_and_names_stay_text(browser, tmp_path):
    quiz = viz.quiz(odd_run())
    questions, texts = quiz._timeline.questions, set()
    with opened(browser, viz.export(quiz, tmp_path / "odd.html", speed=1000)) as page:
        root = page.locator(".apsp-quiz")
        for k, (step, question) in enumerate(questions, 1):
            root.press(" ")
            expect(root.locator(".apsp-card")).to_contain_text(f"Question {k} ")
            expect(root).to_have_attribute("data-step", str(step))
            expect(root.get_by_role("button", name="Play", exact=True)).to_be_visible()
            shown = root.locator("[data-choice] span").all_inner_texts()
            assert shown == [answer.text for answer in question.answers]
            texts.update(shown)
            root.press("s")
        assert texts >= {"</script><b>", "$x$"}


def test_python_cannot_step_past_a_question_either():
    quiz, _ = tied_quiz()
    quiz.step = -1
    assert quiz.step == quiz._timeline.questions[0][0]
    with pytest.raises(traitlets.TraitError, match='"steps" only'):
        quiz.detail = "phases"
    assert viz.play(quiz, step=-1).step == quiz.last_step


def test_a_page_holds_a_quiz_whole_or_not_at_all(tmp_path):
    with pytest.raises(ValueError, match="whole"):
        viz.export(tied_quiz()[0], tmp_path / "part.html", steps=range(5))
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("motion", "moves"), [("no-preference", True), ("reduce", False)])
def test_autoplay_respects_a_wish_for_less_motion(browser, tmp_path, motion, moves):
    player = viz.play(viz.dijkstra(viz.example("relay")), autoplay=True)
    (tmp_path / "a.html").write_text("".join(html.page("Auto", [player._embedded()])), "utf-8")
    with opened(browser, tmp_path / "a.html", reduced_motion=motion) as page:
        root = page.locator(".apsp-player")
        expect(root).to_be_visible()
        page.evaluate(
            "new Promise((done) => new IntersectionObserver(done).observe(document.body))"
        )
        expect(
            root.get_by_role("button", name="Pause" if moves else "Play", exact=True)
        ).to_be_visible()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_fault_in_a_question_or_its_verdict(browser, tmp_path, theme):
    with opened(browser, viz.export(tied_quiz()[0], tmp_path / "a.html", theme=theme)) as page:
        for key, text in ("n", "Question 1"), ("3", "You chose d"):
            page.locator(".apsp-quiz").press(key)
            expect(page.locator(".apsp-card")).to_contain_text(text)
            assert violations(page, ".apsp-quiz") == []


def test_the_still_asks_the_first_question_and_gives_no_answer():
    quiz, _ = tied_quiz()
    still, (_, first) = quiz._repr_mimebundle_()[0]["image/svg+xml"], quiz._timeline.questions[0]
    assert "question 1 of 3" in still
    assert escape(plain(first.prompt)) in still
    assert escape(plain(first.reason)) not in still
