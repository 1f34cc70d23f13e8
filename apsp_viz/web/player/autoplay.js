// Starting a player by itself.

import { wantsLessMotion } from "../shared/theme.js";

/** Play once the player is in sight, unless the reader has moved first or asked for less motion. */
export function playWhenSeen(player) {
  if (wantsLessMotion()) return;
  const { step } = player.state;
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    if (player.state.step !== step || step === player.limit) return;
    player.playing = true;
    player.paint();
  });
  observer.observe(player.root);
  player.lifetime.signal.addEventListener("abort", () => observer.disconnect());
}
