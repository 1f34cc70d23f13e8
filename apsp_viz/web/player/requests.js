// A player's questions to the kernel: for steps, a pick, a choice from a menu, and a layout.

import { Inquiry, Notice } from "../shared/kernel.js";

export class Requests {
  constructor(model) {
    this.model = model;
    this.notice = new Notice();
    this.last = {};
    this.inquiries = {
      span: new Inquiry(model, () => this.noSpan()),
      pick: new Inquiry(model, () => this.noPick()),
      choose: new Inquiry(model, () => this.noChoice()),
      layout: new Inquiry(model, () => this.noLayout()),
    };
  }

  /** Join a player, which is made anew for each story. */
  attach(player) {
    this.player = player;
    this.notice.clear();
    player.controls.element.before(this.notice.element);
  }

  ask(message) {
    const [kind] = Object.keys(message);
    this.last[kind] = message[kind];
    this.inquiries[kind].ask({ ...message, story: this.model.get("_story").id });
  }

  receive(message) {
    if (message.story !== this.player.story.id) return;
    if (message.span) this.inquiries.span.answered();
    if (message.picks?.[this.last.pick]) this.inquiries.pick.answered();
    this.notice.clear();
    this.player.receive(message);
  }

  noSpan() {
    const { player } = this;
    const wish = player.giveUp();
    if (wish) this.notice.say(`Python did not send step ${wish.step}.`, () => player.change(wish));
  }

  noPick() {
    const { player } = this;
    const key = player.picked;
    if (!key || player.reel.picks.has(key)) return;
    player.pick(null);
    this.notice.say("Python did not answer that click.", () => player.pick(key));
  }

  noChoice() {
    this.player.controls.resetChoices();
    this.notice.say("Python did not answer that choice.", () => {
      this.ask({ choose: this.last.choose });
    });
  }

  noLayout() {
    this.player.paint();
    this.notice.say("Python did not send the other layout.", () => this.player.flipLayout());
  }

  stop() {
    for (const inquiry of Object.values(this.inquiries)) inquiry.answered();
  }
}
