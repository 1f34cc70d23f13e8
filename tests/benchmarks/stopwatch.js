// Timing the player from inside JupyterLab's page. Times are in ms.

const player = () => document.querySelector(".apsp-player");
const slider = () => player().querySelector("input[type=range]");
const pause = (ms) => new Promise((done) => setTimeout(done, ms));
const press = (key) => player().dispatchEvent(new KeyboardEvent("keydown", { key }));

const { port1, port2 } = new MessageChannel(); // Making one takes long enough to show in a step.

/** Wait for the first task after the frame that has begun, by when that frame is painted. */
const painted = () =>
  new Promise((done) => {
    port1.onmessage = done;
    port2.postMessage(0);
  });

/** Time an action, up to the end of the first frame that shows its effect. */
async function until(shown, action) {
  const start = performance.now();
  action();
  do {
    await new Promise(requestAnimationFrame);
    if (performance.now() - start > 60_000) throw Error(`Nothing came of ${action}.`);
  } while (!shown());
  await painted();
  return performance.now() - start;
}

function jump(share) {
  const step = String(Math.round(share * slider().max));
  return until(
    () => player().dataset.step === step,
    () => {
      slider().value = step;
      slider().dispatchEvent(new Event("input"));
    },
  );
}

window.stopwatch = {
  /** Add a cell and run it, until its output holds `selector`. */
  async cell([source, selector]) {
    const notebook = window.jupyterapp.shell.currentWidget.content;
    notebook.model.sharedModel.addCell({ cell_type: "code", source });
    notebook.activeCellIndex = notebook.widgets.length - 1;
    await pause(500);
    return until(
      () => notebook.activeCell.node.querySelector(selector),
      () => window.jupyterapp.commands.execute("notebook:run-cell"),
    );
  },

  /**
   * Step on from a `share` of the run. The key is pressed as a frame begins, so script, style,
   * layout and paint all count, and the wait for the screen's refresh does not.
   */
  async steps([share, most]) {
    await jump(share);
    await pause(1000);
    const times = [];
    const first = Number(player().dataset.step);
    for (let step = first + 1; step <= Math.min(first + most, slider().max); step++) {
      await pause(50);
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      press("ArrowRight");
      while (player().dataset.step !== String(step)) await pause(1);
      await painted();
      times.push(performance.now() - start);
    }
    return times;
  },

  /** Step on at every frame, with no time to prepare. Give the steps and the time they took. */
  async rush([share, most]) {
    await jump(share);
    await pause(1000);
    const [first, start] = [Number(player().dataset.step), performance.now()];
    const last = Math.min(first + most, slider().max);
    for (let step = first + 1; step <= last; step++) {
      await until(
        () => player().dataset.step === String(step),
        () => press("ArrowRight"),
      );
    }
    return [last - first, performance.now() - start];
  },

  /** Make each jump once the kernel has been silent for `rest` ms, and at least 100 ms apart. */
  async jumps([shares, rest]) {
    const times = [];
    let heard = performance.now();
    const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
    kernel.anyMessage.connect(() => {
      heard = performance.now();
    });
    for (const share of shares) {
      do await pause(100);
      while (performance.now() - heard < rest);
      times.push(await jump(share));
    }
    return times;
  },

  rewind: () => jump(0),

  /** Play until nothing more comes, and give the step reached. */
  async play() {
    press(" ");
    let step;
    do {
      step = player().dataset.step;
      await pause(500);
    } while (step !== player().dataset.step);
    return Number(step);
  },
};
