// The scenes that have arrived (see painters/reel.py), and asking for more before they are due.

const CHUNKS_AHEAD = 8;
const SHORT_TRACK = 400; // A level with no more steps than this is fetched whole, unasked.
const REST = 400; // ms after a jump before fetching ahead, as another jump may follow.
const LULL = 150; // ms after any step before fetching far ahead, which would slow the next one.
const MAX_SPANS = 400; // Enough for the chunks round a step, even if each frame came alone.

/** Apply a frame's difference to the list of glyphs before it. */
function patched(order, { drop, put, places }) {
  const dropped = new Set(drop);
  const now = order.filter((k) => !dropped.has(k));
  let place = 0;
  for (const [n, k] of put.entries()) {
    place += places[n];
    now.splice(place, 0, k);
  }
  return now;
}

export class Reel {
  /** `request(message)` asks the kernel; without it, the story must hold all there is. */
  constructor(story, request) {
    this.story = story;
    this.request = request;
    this.picks = new Map(Object.entries(story.picks));
    this.spans = [];
    this.asked = null;
    this.jumped = Number.NEGATIVE_INFINITY;
    for (const span of story.spans) this.add(span);
  }

  add({ detail, start, frames, glyphs }) {
    const { fields } = this.story;
    const named = glyphs.map((values) => {
      const glyph = {};
      for (let k = 0; k < fields.length; k++) glyph[fields[k]] = values[k];
      glyph.key = `${glyph.panel}/${glyph.id}`;
      return glyph;
    });
    this.spans.push({ detail, start, frames, glyphs: named });
    this.full = this.spans.length > MAX_SPANS; // From now on, only what is near is fetched.
    if (this.full) this.spans.shift();
  }

  receive({ span, picks }) {
    if (span) {
      this.add(span);
      this.asked = null;
    }
    for (const [key, pick] of Object.entries(picks ?? {})) this.picks.set(key, pick);
  }

  spanOf(detail, step) {
    return this.spans.findLast(
      (span) =>
        span.detail === detail && step >= span.start && step < span.start + span.frames.length,
    );
  }

  /** Give the whole picture at a step, or nothing if it hasn't arrived. */
  frame(detail, step) {
    const span = this.spanOf(detail, step);
    if (!span) return undefined;
    const wanted = step - span.start;
    const onward = this.latest?.span === span && this.latest.index <= wanted;
    if (onward && this.latest.index === wanted) return this.latest.frame;
    let { index, order, panels } = onward ? this.latest : { index: -1, order: [] };
    while (index < wanted) {
      const frame = span.frames[++index];
      order = patched(order, frame);
      panels = frame.panels ?? panels;
    }
    const glyphs = new Map(order.map((k) => [span.glyphs[k].key, span.glyphs[k]]));
    const frame = { ...span.frames[index], panels, glyphs };
    this.latest = { span, index, order, panels, frame };
    return frame;
  }

  /** Ask for what is needed soonest. One question at a time, so a jump never waits in a queue. */
  fetchAround(detail, step) {
    if (step !== this.step) [this.step, this.stepped] = [step, performance.now()];
    if (!this.request || this.asked) return;
    clearTimeout(this.later);
    const here = this.spanOf(detail, step);
    const rest = here ? this.jumped + REST - performance.now() : 0;
    if (rest > 0) {
      this.later = setTimeout(() => this.fetchAround(detail, step), rest);
      return;
    }
    if (!here && !this.spanOf(detail, step - 1)) this.jumped = performance.now();
    const lull = this.stepped + LULL - performance.now();
    this.asked = here ? this.nextChunk(detail, step, lull > 0) : { detail, start: step, count: 1 };
    if (this.asked) this.request({ span: this.asked });
    else if (lull > 0) this.later = setTimeout(() => this.fetchAround(detail, step), lull);
  }

  /** Give the most urgent steps that are missing. In a `hurry`, only the nearest count. */
  nextChunk(detail, step, hurry) {
    const { chunk, tracks } = this.story;
    const here = Math.floor(step / chunk);
    const near = [0, 1, -1, ...Array.from({ length: CHUNKS_AHEAD - 1 }, (_, k) => k + 2)];
    const wanted = near.map((k) => [detail, (here + k) * chunk]);
    for (const [name, { length }] of Object.entries(this.full ? {} : tracks)) {
      for (let start = 0; length <= SHORT_TRACK && start < length; start += chunk) {
        wanted.push([name, start]);
      }
    }
    for (const [name, first] of hurry ? wanted.slice(0, 3) : wanted) {
      const end = Math.min(first + chunk, tracks[name].length);
      for (let start = Math.max(first, 0); start < end; ) {
        const span = this.spanOf(name, start);
        if (!span) return { detail: name, start, count: end - start };
        start = span.start + span.frames.length; // A busy kernel sends fewer than were asked for.
      }
    }
    return undefined;
  }
}
