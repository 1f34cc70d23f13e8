// A player that stops at each question, and goes no further until it is answered.

import { Player } from "../player/player.js";
import { QuizCard, SKIPPED } from "./card.js";

/** Make the kind of player that a story calls for. */
export function createPlayer(state, story, host) {
  return new (story.questions.length ? QuizPlayer : Player)(state, story, host);
}

/** `state.answers` lists the reader's choice for each question so far, in order. */
class QuizPlayer extends Player {
  load(story) {
    this.state = { ...this.state, answers: this.state.answers ?? [] };
    this.card = new QuizCard(this);
    super.load(story);
    this.controls.element.before(this.card.element);
    this.root.classList.add("apsp-quiz");
  }

  get answers() {
    return this.state.answers;
  }

  /** The step of the first open question: nothing after it may be seen. */
  get limit() {
    return this.story.questions[this.answers.length]?.step ?? this.last;
  }

  /** The question that waits at this step, if any. */
  get open() {
    const question = this.story.questions[this.answers.length];
    return question && question.step === this.shown?.step ? question : undefined;
  }

  answer(choice) {
    if (!this.open || (choice !== SKIPPED && !this.open.answers[choice])) return;
    this.change({ answers: [...this.answers, choice] });
    this.root.focus({ preventScroll: true });
  }

  restart() {
    this.change({ answers: [], step: 0 });
    this.root.focus({ preventScroll: true });
  }

  toggle() {
    if (!this.open) super.toggle();
  }

  setDetail() {} // The questions are placed among the steps of one level.

  press(key) {
    if (/^[1-9]$/.test(key)) this.answer(Number(key) - 1);
    else if (key === "s") this.answer(SKIPPED);
    else if (key === "n") this.seek(this.limit);
    else return false;
    return true;
  }

  /** While a question waits, a click on the picture can only answer it. */
  click(target) {
    if (!this.open) return super.click(target);
    const mark = target.closest("[data-id]");
    const key = `${mark?.closest("[data-panel]").dataset.panel}/${mark?.dataset.id}`;
    const choice = this.open.answers.findIndex((answer) => answer.target === key);
    if (choice >= 0) this.answer(choice);
  }

  pick(key) {
    super.pick(this.open ? null : key);
  }

  paint() {
    super.paint();
    const targets = new Set(this.open?.answers.map(({ target }) => target));
    for (const [key, { element }] of this.stage.front.nodes) {
      element.toggleAttribute("data-answer", targets.has(key));
    }
    this.card.update();
  }
}
