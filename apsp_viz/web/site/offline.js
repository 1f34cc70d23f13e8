// A player with no kernel: the parcels in its element (see exporters/parcels.py) answer instead.

import { playWhenSeen } from "../player/autoplay.js";
import { createPlayer } from "../quiz/quiz.js";

/** Give the value in one of an element's parcels. */
function openParcel(element, name) {
  const text = element.querySelector(`script[data-parcel="${name}"]`).textContent;
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

/** Put a player in its element. */
export async function mount(element) {
  const { chosen, menus } = await openParcel(element, "index");
  let player;

  async function openSpan({ name, chunk }, detail, step) {
    const span = await openParcel(element, `${name}/${detail}/${step - (step % chunk)}`);
    const pools = await Promise.all(span.pools.map((at) => openParcel(element, `glyphs/${at}`)));
    let number = 0;
    const glyphs = span.glyphs.map((gap) => {
      number += gap;
      const k = span.pools.findLastIndex((first) => first <= number);
      return pools[k].map((column) => column[number - span.pools[k]]);
    });
    return { ...span, glyphs };
  }

  async function openStory() {
    const name = chosen.join();
    const story = await openParcel(element, `${name}/story`);
    return { ...story, name, choices: menus ? story.choices : [] };
  }

  async function request({ span, choose }) {
    await null; // The player asks while it is still being made.
    const { story } = player;
    if (span) {
      const answer = await openSpan(story, span.detail, span.start);
      if (story === player.story) player.receive({ span: answer });
    } else if (choose) {
      chosen[story.choices.findIndex(({ name }) => name === choose.name)] = choose.index;
      const next = await openStory();
      if (next.name !== chosen.join()) return;
      player.state = { ...player.state, step: next.openings[player.state.detail] };
      player.load(next);
    }
  }

  const { autoplay, ...state } = JSON.parse(element.dataset.state);
  const story = await openStory();
  story.spans = [await openSpan(story, state.detail, state.step)];
  player = createPlayer(state, story, { request });
  element.append(player.root);
  if (autoplay) playWhenSeen(player);
  return player;
}
