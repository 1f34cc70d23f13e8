// The stage shows one picture, and patches it from step to step. A step that replaces much of it
// would take the browser several frames to lay out. So while the reader looks at the step before,
// a hidden picture is brought to that one, and when it is due the two change places.

import { hasFocus, html } from "../shared/dom.js";
import { Glides } from "./glides.js";
import { Picture } from "./picture.js";
import { Wait } from "./waiting.js";

const MANY = 15; // More new glyphs than this are worth a hidden picture.
const SETTLE = 5; // ms from painting one step to preparing the next.

export class Stage {
  constructor(story) {
    const [width, height] = story.stage;
    this.story = story;
    this.front = new Picture(story);
    this.glides = new Glides(() => this.front.nodes);
    this.wait = new Wait();
    this.element = html("div", { class: "apsp-stage" }, this.front.element);
    this.element.style.setProperty("--aspect", width / height);
  }

  /** Show a frame. Marks named in `lit` take the role "path"; moves take `glide` ms. */
  show(frame, { lit, glide }) {
    const before = this.frame;
    if (frame === this.ready && !lit.size && this.mayTurn) this.turn();
    else this.front.show(frame, lit);
    this.frame = frame;
    this.ready = undefined;
    if (glide) this.glides.start(before, frame, glide);
    else this.glides.finish();
  }

  /** A narrow picture has its scrolling to keep, and any picture the keyboard's focus. */
  get mayTurn() {
    return !this.front.tabs.narrow && !hasFocus(this.front.element);
  }

  turn() {
    [this.front, this.back] = [this.back, this.front];
    this.front.conceal(false);
    this.back.conceal(true);
  }

  /** Once the page is painted, get ready for the frame that `coming()` gives, if any. */
  expect(coming) {
    this.wait.afterPaint(SETTLE, () => this.prepare(coming()));
  }

  prepare(frame) {
    if (!frame || frame === this.ready || !this.mayTurn) return;
    let fresh = 0;
    for (const [key, glyph] of frame.glyphs) if (glyph !== this.frame.glyphs.get(key)) fresh++;
    if (fresh <= MANY && frame.panels === this.frame.panels) return;
    if (!this.back) {
      this.back = new Picture(this.story);
      this.back.conceal(true);
      this.element.append(this.back.element);
    }
    this.back.show(frame);
    this.ready = frame;
  }
}
