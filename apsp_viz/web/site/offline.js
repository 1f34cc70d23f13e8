// A player with no kernel: the parcels in its element (see exporters/parcels.py) answer instead.

import { playWhenSeen } from "../player/autoplay.js";
import { summed } from "../player/reel.js";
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
  const { chosen, menus, layouts } = await openParcel(element, "index");
  let [layout] = layouts;
  let player;
  let turn = 0; // Of the latest wish for another story.
  let chose = false; // A choice from a menu has yet to be shown.

  async function openSpan({ name, chunk }, detail, step) {
    const span = await openParcel(element, `${name}/${detail}/${step - (step % chunk)}`);
    const pools = await Promise.all(span.pools.map((at) => openParcel(element, `glyphs/${at}`)));
    const glyphs = summed(span.glyphs).map((number) => {
      const k = span.pools.findLastIndex((first) => first <= number);
      return pools[k].map((column) => column[number - span.pools[k]]);
    });
    return { ...span, glyphs };
  }

  async function openStory() {
    const name = `${layout}/${chosen}`;
    const story = await openParcel(element, `${name}/story`);
    if (layouts.length < 2) story.layout = null;
    return { ...story, name, choices: menus ? story.choices : [] };
  }

  /** Load the story that is now chosen, once it has a picture to show. */
  async function retell() {
    const mine = ++turn;
    const story = await openStory();
    const { detail } = player.state;
    const step = () => (chose ? story.openings[detail] : player.state.step);
    story.spans = [await openSpan(story, detail, step())];
    if (mine !== turn) return;
    player.state = { ...player.state, step: step() };
    chose = false;
    player.load(story);
  }

  async function request({ span, choose, layout: wanted }) {
    await null; // The player asks while it is still being made.
    const { story } = player;
    if (span) {
      const answer = await openSpan(story, span.detail, span.start);
      if (story === player.story) player.receive({ span: answer });
    } else if (choose) {
      chosen[story.choices.findIndex(({ name }) => name === choose.name)] = choose.index;
      chose = true;
      await retell();
    } else if (wanted) {
      layout = wanted;
      await retell();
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
