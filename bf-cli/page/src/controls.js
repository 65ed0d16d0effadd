// The buttons, the keyboard, and playing.

import { byId } from "./dom.js";

/** @import { Replay } from "./replay.js" */

/**
 * The ways to move, by the id of their button.
 * @type {Record<string, (replay: Replay) => number>}
 */
const MOVES = {
  start: () => 0,
  "rewind-loop": (replay) => replay.loopEntry(),
  back: (replay) => Math.max(0, replay.step - 1),
  forward: (replay) => Math.min(replay.last, replay.step + 1),
  "skip-loop": (replay) => replay.afterLoop(),
  end: (replay) => replay.last,
};

function switchTheme() {
  const { dataset } = document.documentElement;
  const theme = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = theme === "dark" ? "light" : "dark";
}

export class Controls {
  #speed = /** @type {HTMLSelectElement} */ (byId("speed"));
  /** @type {number | undefined} The animation frame that playing waits for. */
  #pending;
  #replay;
  #lineOf;
  #onMove;

  /**
   * @param {Replay} replay
   * @param {(site: number) => number} lineOf
   * @param {() => void} onMove
   */
  constructor(replay, lineOf, onMove) {
    this.#replay = replay;
    this.#lineOf = lineOf;
    this.#onMove = onMove;
    for (const [id, move] of Object.entries(MOVES)) {
      byId(id).addEventListener("click", () => this.goTo(move(replay)));
    }
    byId("play").addEventListener("click", () => this.#playOrPause());
    byId("theme").addEventListener("click", switchTheme);
    document.addEventListener("keydown", (event) => {
      if (this.#press(event)) event.preventDefault();
    });
  }

  show() {
    // A button that is really disabled would drop the keyboard's focus.
    for (const [id, move] of Object.entries(MOVES)) {
      byId(id).ariaDisabled = String(move(this.#replay) === this.#replay.step);
    }
  }

  /** @param {number} step */
  goTo(step) {
    this.#pause();
    this.#replay.seek(step);
    this.#onMove();
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key was one of ours.
   */
  #press({ key, shiftKey, altKey, ctrlKey, metaKey, target }) {
    if (altKey || ctrlKey || metaKey) return false;
    const opensOrClicks = target instanceof HTMLSelectElement || target instanceof HTMLButtonElement;
    if (key === " " && opensOrClicks) return false;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      home: () => byId("start").click(),
      end: () => byId("end").click(),
      arrowleft: () => byId(shiftKey ? "rewind-loop" : "back").click(),
      arrowright: () => byId(shiftKey ? "skip-loop" : "forward").click(),
      " ": () => this.#playOrPause(),
      n: () => this.goTo(this.#replay.nextLine(this.#lineOf)),
      o: () => this.goTo(this.#replay.nextOutput()),
      t: switchTheme,
      "+": () => this.#changeSpeed(1),
      "-": () => this.#changeSpeed(-1),
    };
    const action = actions[key.toLowerCase()];
    action?.();
    return action !== undefined;
  }

  /** @param {number} notches */
  #changeSpeed(notches) {
    const { selectedIndex, length } = this.#speed;
    this.#speed.selectedIndex = Math.max(0, Math.min(length - 1, selectedIndex + notches));
  }

  #playOrPause() {
    if (this.#pending !== undefined) return this.#pause();
    const replay = this.#replay;
    if (replay.step === replay.last) this.goTo(0);
    byId("play").ariaPressed = "true";
    byId("narration").ariaLive = "off";
    let before = performance.now();
    let due = 1;
    const advance = () => {
      const now = performance.now();
      // A hidden tab gets no frames, and must not leap ahead when it returns.
      due += (Math.min(now - before, 100) / 1000) * Number(this.#speed.value);
      before = now;
      if (due >= 1) {
        replay.seek(replay.step + Math.floor(due));
        due %= 1;
        this.#onMove();
      }
      if (replay.step === replay.last) this.#pause();
      else this.#pending = requestAnimationFrame(advance);
    };
    advance();
  }

  #pause() {
    if (this.#pending !== undefined) cancelAnimationFrame(this.#pending);
    this.#pending = undefined;
    byId("play").ariaPressed = "false";
    byId("narration").ariaLive = "polite";
  }
}
