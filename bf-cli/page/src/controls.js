// The buttons, the keyboard, and playing.

import { byId } from "./dom.js";

/** @import { Move, Replay } from "./replay.js" */

/**
 * The key of each move, by the id of its button.
 * @type {Record<string, string>}
 */
const KEYS = {
  start: "Home",
  end: "End",
  back: "←",
  forward: "→",
  "skip-back": "Shift+←",
  "skip-forward": "Shift+→",
  "previous-line": "Shift+N",
  "next-line": "N",
  "before-call": "Shift+C",
  "after-call": "C",
  "previous-output": "Shift+O",
  "next-output": "O",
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
  /** @type {Record<string, Move>} */
  #moves;
  #onMove;

  /**
   * @param {Replay} replay
   * @param {Record<string, Move>} moves Those that only its kind of trace has.
   * @param {() => void} onMove
   */
  constructor(replay, moves, onMove) {
    this.#replay = replay;
    this.#onMove = onMove;
    this.#moves = {
      start: { label: "Go to the start", target: () => 0 },
      end: { label: "Go to the end", target: () => replay.last },
      "previous-output": { label: "Previous output", target: () => replay.previousOutput() },
      "next-output": { label: "Next output", target: () => replay.nextOutput() },
      ...moves,
    };
    for (const [id, { label, target }] of Object.entries(this.#moves)) {
      byId(id).ariaLabel = label;
      byId(id).title = `${label} (${KEYS[id]})`;
      byId(id).addEventListener("click", () => this.goTo(target()));
    }
    byId("play").addEventListener("click", () => this.#playOrPause());
    byId("theme").addEventListener("click", switchTheme);
    document.addEventListener("keydown", (event) => {
      if (this.#press(event)) event.preventDefault();
    });
    // Space always plays, and Enter presses the button in focus. Firefox would press it at the release.
    document.addEventListener("keyup", (event) => {
      if (event.key === " ") event.preventDefault();
    });
  }

  show() {
    // A button that is really disabled would drop the keyboard's focus.
    for (const [id, { target }] of Object.entries(this.#moves)) {
      byId(id).ariaDisabled = String(target() === this.#replay.step);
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
  #press({ key, shiftKey, altKey, ctrlKey, metaKey, repeat }) {
    if (altKey || ctrlKey || metaKey) return false;
    /** Makes the first of these moves that the trace has. */
    const move = (/** @type {string[]} */ ...ids) => {
      const id = ids.find((id) => id in this.#moves);
      if (id !== undefined) this.goTo(this.#moves[id].target());
    };
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      home: () => move("start"),
      end: () => move("end"),
      arrowleft: () => move(shiftKey ? "skip-back" : "back"),
      arrowright: () => move(shiftKey ? "skip-forward" : "forward"),
      " ": () => repeat || this.#playOrPause(),
      n: () => (shiftKey ? move("previous-line", "back") : move("next-line", "forward")),
      o: () => move(shiftKey ? "previous-output" : "next-output"),
      c: () => move(shiftKey ? "before-call" : "after-call"),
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
