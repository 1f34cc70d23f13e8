// The reader's changes on their way to the kernel. Each message busies the server and makes
// JupyterLab repaint. So one leaves just after its step is painted, and quick steps share one.

import { Wait } from "./waiting.js";

const GAP = 500; // ms between messages while changes keep coming.
const CALM = 150; // ms with no change, after which the last one leaves.

export class Outbox {
  constructor(send) {
    Object.assign(this, { send, unsent: {}, due: 0, painted: new Wait(), calm: new Wait() });
  }

  post(changes) {
    Object.assign(this.unsent, changes);
    this.calm.after(CALM, () => this.flush());
    if (performance.now() < this.due) return;
    this.due = performance.now() + GAP;
    this.painted.afterPaint(2, () => this.flush());
  }

  flush() {
    const changes = this.unsent;
    this.unsent = {};
    if (Object.keys(changes).length) this.send(changes);
  }
}
