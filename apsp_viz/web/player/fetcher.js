// Asking for scenes before they are due. The kernel may share its processor with the browser, so
// it is put to work between steps, and at length only when the reader has paused.

import { Wait } from "./waiting.js";

const CHUNKS_AHEAD = 8;
const SHORT_TRACK = 400; // A level with no more steps than this is fetched whole, unasked.
const REST = 400; // ms after a jump before fetching ahead, as another jump may follow.
const LULL = 150; // ms after a step before fetching more than the nearest scenes.

export class Fetcher {
  /** `request(message)` asks the kernel. One question at a time, so a jump waits in no queue. */
  constructor(reel, request) {
    Object.assign(this, { reel, request, asked: false, wait: new Wait() });
  }

  /** Call this whenever the step wanted may have changed, and after each answer. */
  follow(detail, step) {
    const move = step - (this.step ?? step);
    const stepped = Math.abs(move) === 1;
    const missing = !this.reel.spanOf(detail, step);
    if (move || !this.calm) this.calm = performance.now() + (missing && !stepped ? REST : LULL);
    Object.assign(this, { detail, step });
    if (missing) this.ask({ detail, start: step, count: move === 1 ? this.reel.story.chunk : 1 });
    else if (this.silent) this.wait.cancel();
    else if (stepped) this.wait.afterPaint(0, () => this.fetchNear(move));
    else this.fetchWhenCalm();
  }

  answered() {
    this.asked = this.silent = false;
  }

  /** No answer came. Until one does, ask only for a step that the reader wants. */
  giveUp() {
    this.asked = false;
    this.silent = true;
    this.wait.cancel();
  }

  stop() {
    this.wait.cancel();
  }

  fetchNear(heading) {
    this.ask(this.firstGap(this.around([0, heading])));
    this.fetchWhenCalm();
  }

  fetchWhenCalm() {
    this.wait.after(this.calm - performance.now(), () => {
      const ahead = Array.from({ length: CHUNKS_AHEAD - 1 }, (_, k) => k + 2);
      this.ask(this.firstGap([...this.around([0, 1, -1, ...ahead]), ...this.shortTracks()]));
    });
  }

  ask(span) {
    this.wait.cancel();
    if (!span || this.asked || !this.request) return;
    this.asked = true;
    this.request({ span });
  }

  /** List [detail, first step] of the rest of this chunk, then of the chunks at these distances. */
  around(distances) {
    const { detail, step } = this;
    const { chunk } = this.reel.story;
    const here = step - (step % chunk);
    return [[detail, step], ...distances.map((k) => [detail, here + k * chunk])];
  }

  *shortTracks() {
    const { chunk, tracks } = this.reel.story;
    for (const [detail, { length }] of Object.entries(this.reel.full ? {} : tracks)) {
      for (let start = 0; length <= SHORT_TRACK && start < length; start += chunk) {
        yield [detail, start];
      }
    }
  }

  /** Give the first steps that are missing from these chunks. */
  firstGap(chunks) {
    const { chunk, tracks } = this.reel.story;
    for (const [detail, first] of chunks) {
      const end = Math.min(first - (first % chunk) + chunk, tracks[detail].length);
      for (let start = Math.max(first, 0); start < end; ) {
        const span = this.reel.spanOf(detail, start);
        if (!span) return { detail, start, count: end - start };
        start = span.start + span.frames.length; // A busy kernel sends fewer than were asked for.
      }
    }
    return undefined;
  }
}
