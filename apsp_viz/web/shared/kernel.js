// Asking a kernel that may not answer. A reply can be lost to an interrupt, the kernel may be busy
// or restarted, and a saved page has none. From here these look alike.

import { html } from "./dom.js";

const PATIENCE = [2000, 3000, 3000]; // ms to wait after each try.

export const ADVICE =
  "If a cell is running, wait for it. Otherwise run this cell again in Jupyter: " +
  "a restarted kernel or a saved page cannot answer.";

/** One question at a time, sent again until `answered()`, or until `onSilence()` is due. */
export class Inquiry {
  constructor(model, onSilence) {
    Object.assign(this, { model, onSilence });
  }

  ask(message) {
    this.send(message);
    this.expect(message);
  }

  /** Wait for an answer, or for more of one. */
  expect(message, tries = 0) {
    this.answered();
    this.timer = setTimeout(() => {
      if (tries + 1 === PATIENCE.length) return this.onSilence();
      this.send({ ...message, again: true });
      this.expect(message, tries + 1);
    }, PATIENCE[tries]);
  }

  send(message) {
    try {
      this.model.send(message);
    } catch {
      // A closed connection throws, and is one more kind of silence.
    }
  }

  answered() {
    clearTimeout(this.timer);
  }
}

/** A line that says what did not come, and what to do. */
export class Notice {
  constructor() {
    this.element = html("p", { class: "apsp-notice", hidden: "" });
  }

  say(what, retry) {
    const button = html("button", { type: "button" }, "Try again");
    button.addEventListener("click", () => {
      this.element.parentElement.focus({ preventScroll: true });
      this.clear();
      retry();
    });
    this.element.hidden = false;
    this.element.setAttribute("role", "alert");
    this.element.replaceChildren(html("span", {}, `${what} ${ADVICE}`), button);
  }

  clear() {
    if (this.element.hidden) return;
    this.element.hidden = true;
    this.element.removeAttribute("role");
  }
}

/** For a widget that expects no replies: `check()` puts a notice in `parent` if nobody is there. */
export function watchKernel(model, parent, what) {
  const notice = new Notice();
  const check = () => inquiry.ask({ ping: true });
  const inquiry = new Inquiry(model, () => notice.say(what, check));
  const hear = () => {
    inquiry.answered();
    notice.clear();
  };
  model.on("msg:custom", hear);
  parent.append(notice.element);
  const stop = () => {
    model.off("msg:custom", hear);
    inquiry.answered();
  };
  return { check, stop };
}

/** Give a style that hides the widget's picture (see widgets/live.py) while it is on the page. */
export function hideStandIn(model) {
  return html("style", {}, `.${model.get("_stand_in")}{display:none}`);
}
