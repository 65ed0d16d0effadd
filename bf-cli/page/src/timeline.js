// The whole run at a glance: the head's path, a tick for each output, and the scrubber over them.

import { byId } from "./dom.js";

/** @import { Replay } from "./replay.js" */

/** The width of the drawing, in its own units. Its height is 100. */
const COLUMNS = 1000;

export class Timeline {
  #scrubber = /** @type {HTMLInputElement} */ (byId("scrubber"));
  #replay;

  /**
   * @param {Replay} replay
   * @param {(step: number) => void} onScrub
   */
  constructor(replay, onScrub) {
    this.#replay = replay;
    this.#scrubber.max = String(replay.last);
    this.#scrubber.addEventListener("input", () => onScrub(this.#scrubber.valueAsNumber));
    this.#plot();
  }

  show() {
    const { step, last } = this.#replay;
    this.#scrubber.valueAsNumber = step;
    byId("timeline").style.setProperty("--progress", `${(100 * step) / Math.max(1, last)}%`);
  }

  #plot() {
    const { frames, last, leftmost, rightmost } = this.#replay;
    /** @type {Map<number, { low: number, high: number }>} */
    const reach = new Map();
    /** @type {Set<number>} */
    const ticks = new Set();
    frames.head.forEach((head, step) => {
      const x = Math.round((COLUMNS * step) / Math.max(1, last));
      const { low, high } = reach.get(x) ?? { low: head, high: head };
      reach.set(x, { low: Math.min(low, head), high: Math.max(high, head) });
      if (frames.written[step] > frames.written[step - 1]) ticks.add(x);
    });
    const y = (/** @type {number} */ head) => 76 - (62 * (head - leftmost)) / Math.max(1, rightmost - leftmost);
    const points = [...reach].map(([x, { low, high }]) => `${x} ${y(low)} ${x} ${y(high)}`);
    byId("head-path").setAttribute("d", `M${points.join(" ")}`);
    byId("output-ticks").setAttribute("d", [...ticks].map((x) => `M${x} 86v14`).join(""));
  }
}
