// The ideas' moments: marks over the timeline, and the name of the one on show.
// Each idea has a shape of its own, so that they are told apart without colour.

import { html, svg } from "../shared/dom.js";

const IDEA_SHAPES = [
  "M5 0l5 5-5 5-5-5z",
  "M5 .8a4.2 4.2 0 1 0 0 8.4A4.2 4.2 0 0 0 5 .8z",
  "M5 .5l5 9H0z",
  "M1.2 1.2h7.6v7.6H1.2z",
  "M3.5 0h3v3.5H10v3H6.5V10h-3V6.5H0v-3h3.5z",
  "M0 .5h10l-5 9z",
  "M0 3.5h10v3H0z",
  "M1 0h8L6 5l3 5H1l3-5z",
];
const IDEA_GAP = 14; // The fewest pixels from one mark to the next.

function ideaShape(idea) {
  const path = svg("path", { d: IDEA_SHAPES[idea % IDEA_SHAPES.length] });
  return svg("svg", { viewBox: "0 0 10 10", "aria-hidden": true }, path);
}

/** Keep as many [step, idea] as stand `gap` steps apart. Where two collide, the rarer idea stays. */
function thinned(moments, gap) {
  const times = [];
  for (const [, idea] of moments) times[idea] = (times[idea] ?? 0) + 1;
  const firsts = new Set(new Map(moments.toReversed().map((it) => [it[1], it])).values());
  const rank = (it) => (firsts.has(it) ? 0 : moments.length) + times[it[1]];
  const kept = [];
  for (const moment of moments.toSorted((a, b) => rank(a) - rank(b))) {
    if (kept.every(([step]) => Math.abs(step - moment[0]) >= gap)) kept.push(moment);
  }
  return kept.sort(([a], [b]) => a - b);
}

export class Ideas {
  constructor(player) {
    this.player = player;
    this.names = player.story.ideas;
    this.marks = html("div", { class: "apsp-moments", role: "group", "aria-label": "Ideas" });
    this.badge = html("span", { class: "apsp-idea", "aria-live": "polite" });
    new ResizeObserver(([{ contentRect }]) => {
      this.width = contentRect.width;
      this.mark(this.track);
    }).observe(this.marks);
  }

  /** Give the place in `names` of the idea at a step, if there is one. */
  at(step, track) {
    return track.ideas.find(([moment]) => moment === step)?.[1];
  }

  mark(track) {
    this.track = track;
    if (!track || !this.width) return;
    const last = Math.max(1, track.length - 1);
    const marks = thinned(track.ideas, (IDEA_GAP * last) / this.width).map(([step, idea]) => {
      const title = `Step ${step}: ${this.names[idea]}`;
      const mark = html("span", { class: "apsp-moment", role: "img", title }, ideaShape(idea));
      mark.style.left = `${(100 * step) / last}%`;
      mark.addEventListener("click", () => this.player.visit(step));
      return mark;
    });
    this.marks.replaceChildren(...marks);
  }

  name(step, track) {
    const idea = this.at(step, track);
    if (idea === this.named) return;
    this.named = idea;
    this.badge.replaceChildren(...(idea === undefined ? [] : [ideaShape(idea), this.names[idea]]));
  }
}
