// A wait for work that must not hold up the step being painted.

export class Wait {
  /** Do `work` in `delay` ms, in place of whatever was waiting. */
  after(delay, work) {
    this.cancel();
    this.timer = setTimeout(work, delay);
  }

  /** The same, but counted from the next frame, which a hidden tab never has. */
  afterPaint(delay, work) {
    this.cancel();
    if (document.hidden) this.after(delay, work);
    else this.frame = requestAnimationFrame(() => this.after(delay, work));
  }

  cancel() {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
  }
}
