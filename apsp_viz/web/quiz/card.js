// The card under a quiz's picture: the question and its answers, the verdict, and the score.

import { hasFocus, html, setRichText } from "../shared/dom.js";

export const SKIPPED = -1;

function cardButton(text, onClick, attributes = {}) {
  const label = html("span");
  setRichText(label, text);
  const button = html("button", { type: "button", ...attributes }, label);
  button.addEventListener("click", onClick);
  return button;
}

export class QuizCard {
  constructor(player) {
    this.player = player;
    this.text = html("p", { class: "apsp-prompt" });
    this.verdict = html("p", { class: "apsp-verdict" });
    this.buttons = html("div", { class: "apsp-answers" });
    this.score = html("span", { class: "apsp-score" });
    const spoken = html("div", { "aria-live": "polite" }, this.text, this.verdict);
    const card = { class: "apsp-card", role: "group", "aria-label": "Quiz" };
    this.element = html("div", card, spoken, this.buttons, this.score);
  }

  update() {
    const { answers, story, shown, open } = this.player;
    const { questions } = story;
    const answered = questions.findIndex(
      ({ step }, k) => k < answers.length && step === shown?.step,
    );
    const view = [answers, Boolean(open), answered].join();
    if (view === this.view) return;
    this.view = view;
    const right = answers.filter((choice, k) => questions[k].answers[choice]?.right).length;
    this.score.textContent = `Score: ${right} of ${answers.length}`;
    this.verdict.replaceChildren();
    delete this.element.dataset.verdict;
    const focused = hasFocus(this.buttons);
    if (open) this.ask(open, `Question ${answers.length + 1} of ${questions.length}. `);
    else if (answered >= 0) this.judge(questions[answered], answers[answered]);
    else this.wait(right);
    if (focused) this.player.root.focus({ preventScroll: true });
  }

  ask({ prompt, answers }, number) {
    setRichText(this.text, number + prompt);
    const buttons = answers.map(({ text }, k) => {
      const button = cardButton(text, () => this.player.answer(k), { "data-choice": k });
      if (k < 9) button.prepend(html("kbd", { "aria-hidden": true }, String(k + 1)));
      return button;
    });
    const skip = cardButton("Skip", () => this.player.answer(SKIPPED), { title: "Skip (S)" });
    this.buttons.replaceChildren(...buttons, skip);
  }

  judge({ prompt, answers, reason }, choice) {
    const rights = answers.filter(({ right }) => right).map(({ text }) => text);
    const right = answers[choice]?.right;
    let opening = `✓ Right: ${answers[choice]?.text}.`;
    if (!right) {
      const given = choice === SKIPPED ? "Skipped." : `✗ You chose ${answers[choice].text}.`;
      opening = `${given} The answer is ${rights.join(" or ")}.`;
    }
    this.element.dataset.verdict = right ? "right" : "wrong";
    setRichText(this.text, prompt);
    setRichText(this.verdict, `${opening} ${reason}`);
    this.buttons.replaceChildren(
      cardButton("Watch it happen", () => this.player.toggle()),
      this.onwards(),
    );
  }

  wait(right) {
    const { answers, story } = this.player;
    const left = story.questions.length - answers.length;
    if (left) {
      const rest = left === 1 ? "One question lies" : `${left} questions lie`;
      this.text.textContent = `${rest} ahead. Step or play, and the player will stop to ask.`;
      this.buttons.replaceChildren(this.onwards());
    } else {
      this.text.textContent = `You got ${right} of ${answers.length} right.`;
      this.buttons.replaceChildren(cardButton("Start again", () => this.player.restart()));
    }
  }

  onwards() {
    const { player } = this;
    const more = player.answers.length < player.story.questions.length;
    const text = more ? "Next question" : "Finish";
    return cardButton(text, () => player.seek(player.limit), { title: `${text} (N)` });
  }
}
