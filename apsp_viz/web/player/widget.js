// The player as an anywidget: traits and messages in, the reader's changes out.

import { createPlayer } from "../quiz/quiz.js";
import { hideStandIn } from "../shared/kernel.js";
import { playWhenSeen } from "./autoplay.js";
import { Exporter } from "./exporter.js";
import { Outbox } from "./outbox.js";
import { Requests } from "./requests.js";

// The trait behind each part of a player's state. Only a quiz has answers.
const TRAITS = {
  step: "step",
  detail: "detail",
  speed: "speed",
  theme: "theme",
  answers: "_answers",
};

function render({ model, el }) {
  const traits = () =>
    Object.fromEntries(Object.entries(TRAITS).map(([name, trait]) => [name, model.get(trait)]));
  let reporting = false;
  const outbox = new Outbox((changes) => {
    reporting = true; // Half-set traits must not come back as the host's wish.
    for (const [name, value] of Object.entries(changes)) model.set(TRAITS[name], value);
    reporting = false;
    model.save_changes();
  });
  const requests = new Requests(model);
  const player = createPlayer(traits(), model.get("_story"), {
    request(message) {
      if (message.choose || message.layout) outbox.flush(); // The answer depends on the state.
      requests.ask(message);
    },
    report: (changes) => outbox.post(changes),
  });
  requests.attach(player);
  const exporter = new Exporter(player, model);
  const listeners = [
    ...Object.entries(TRAITS).map(([name, trait]) => [
      `change:${trait}`,
      () => {
        if (reporting) return;
        delete outbox.unsent[name]; // The host has spoken last.
        player.adopt({ ...traits(), ...outbox.unsent });
      },
    ]),
    [
      "change:_story",
      () => {
        const story = model.get("_story");
        if (story.layout === player.story.layout) outbox.unsent = {}; // Its steps are others.
        requests.stop();
        player.state = { ...player.state, ...traits(), ...outbox.unsent };
        player.load(story);
        requests.attach(player);
        exporter.attach();
      },
    ],
    ["msg:custom", (message) => requests.receive(message)],
    ["msg:custom", (message, buffers) => exporter.receive(message, buffers)],
  ];
  for (const [event, listener] of listeners) model.on(event, listener);
  player.root.addEventListener("focusout", () => outbox.flush()); // A cell may be run next.
  el.append(player.root, hideStandIn(model));
  if (model.get("_autoplay")) playWhenSeen(player);
  return () => {
    for (const [event, listener] of listeners) model.off(event, listener);
    outbox.flush();
    requests.stop();
    exporter.cancel();
    player.destroy();
  };
}

export default { render };
