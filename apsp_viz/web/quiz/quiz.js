// The way in for every host: a story's questions decide what kind of player tells it.

import { Player } from "../player/player.js";
import { QuizPlayer } from "./asking.js";
import { PracticePlayer } from "./practice.js";

export function createPlayer(state, story, host) {
  if (!story.questions.length) return new Player(state, story, host);
  return new (story.asks === "move" ? PracticePlayer : QuizPlayer)(state, story, host);
}
