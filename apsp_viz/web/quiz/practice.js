// Practice: a quiz of moves. A wrong move gets a second try, and a move made sets the picture going.

import { wantsLessMotion } from "../shared/theme.js";
import { QuizPlayer } from "./asking.js";
import { SKIPPED } from "./verdicts.js";

const BEAT = 600; // ms that a step between two moves stays up.
const FEW = 3; // Of more steps than this, only the move's outcome is shown on the way.

/** `tried` is a wrong first reply to the open move. `held` numbers a move that is being explained. */
export class PracticePlayer extends QuizPlayer {
  load(story) {
    super.load(story);
    this.root.classList.add("apsp-practice");
    this.root.setAttribute("aria-label", "Practice. Make each move. U undoes, and R restarts.");
  }

  get open() {
    return this.judged < 0 ? super.open : undefined;
  }

  get judged() {
    const due = this.held < this.answers.length && this.questions[this.held].step;
    return due === this.shown?.step ? this.held : -1;
  }

  take(reply) {
    const [move, first] = [this.open, this.tried];
    const right = move.answers[reply.choice]?.right;
    if (!right && !first && reply.choice !== SKIPPED) {
      this.tried = reply;
      this.paint();
      return;
    }
    this.tried = undefined;
    this.held = right ? undefined : this.answers.length;
    super.take(reply, first);
    if (right) this.travel();
  }

  /** Play what the last move brings about, up to the next one. */
  travel() {
    const { step } = this.state;
    const outcome = Math.min(this.questions[this.answers.length - 1].until, this.limit);
    if (step >= this.limit) return;
    if (wantsLessMotion()) return this.seek(this.limit);
    if (this.limit - step <= FEW) this.seek(step + 1);
    else this.seek(step < outcome ? outcome : this.limit);
    if (this.state.step === this.limit) return;
    this.journey = setTimeout(() => this.travel(), BEAT / this.state.speed);
  }

  /** Whatever the reader does ends a journey. */
  change(wanted) {
    clearTimeout(this.journey);
    super.change(wanted);
  }

  onwards() {
    const justMade = this.judged >= 0 && this.judged === this.answers.length - 1;
    this.held = undefined;
    if (!justMade || this.state.step === this.limit) this.seek(this.limit);
    else this.travel();
  }

  toggle() {
    this.onwards();
  }

  revisit(k) {
    this.held = k;
    super.revisit(k);
  }

  undo() {
    if (this.answers.length) this.rewind(this.answers.length - 1);
  }

  restart() {
    this.rewind(0);
  }

  rewind(k) {
    this.tried = this.held = undefined;
    this.takeFocus();
    this.change({ answers: this.answers.slice(0, k), step: this.questions[k].step });
  }

  press(key) {
    if (key === "u") this.undo();
    else if (key === "r") this.restart();
    else return super.press(key);
    return true;
  }

  /** Answers stay in their blanks for as long as the picture stays at their step. */
  stresses() {
    const { rings, written } = super.stresses();
    for (const { step, writes, answers } of this.questions.slice(0, this.answers.length)) {
      if (step === this.shown.step) written.set(writes, answers.find((it) => it.right).text);
    }
    if (this.open) rings.push({ key: this.open.writes, look: "blank" });
    const refused = rings.find((it) => it.look === "offered" && it.choice === this.tried?.choice);
    if (refused) Object.assign(refused, { look: "wrong", choice: undefined });
    return { rings, written };
  }

  destroy() {
    clearTimeout(this.journey);
    super.destroy();
  }
}
