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
  #help = /** @type {HTMLDialogElement} */ (byId("help"));
  /** @type {number | undefined} The animation frame that playing waits for. */
  #pending;
  #replay;
  /** @type {Record<string, Move>} */
  #moves;
  #onMove;
  /** @type {number[]} Where each of the latest skips forward began, if no other move has followed them. */
  #skipped = [];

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
    for (const [id, { label }] of Object.entries(this.#moves)) {
      byId(id).ariaLabel = label;
      byId(id).title = `${label} (${KEYS[id]})`;
      byId(id).addEventListener("click", () => this.#move(id));
    }
    byId("play").addEventListener("click", () => this.#playOrPause());
    byId("theme").addEventListener("click", switchTheme);
    byId("help-button").addEventListener("click", () => this.#help.showModal());
    // A form would do this by itself, but a frame's sandbox forbids forms.
    byId("close-help").addEventListener("click", () => this.#help.close());
    document.addEventListener("keydown", (event) => {
      if (this.#press(event)) event.preventDefault();
    });
    addEventListener("message", ({ source, data }) => {
      if (source === parent && data?.kind === "theme") document.documentElement.dataset.theme = data.theme;
    });
  }

  show() {
    // A button that is really disabled would drop the keyboard's focus.
    for (const id in this.#moves) byId(id).ariaDisabled = String(this.#target(id) === this.#replay.step);
  }

  /** @param {number} step */
  goTo(step) {
    this.#skipped = [];
    this.#jump(step);
  }

  /**
   * @param {string} id
   * @returns {number}
   */
  #target(id) {
    return (id === "skip-back" ? this.#skipped.at(-1) : undefined) ?? this.#moves[id].target();
  }

  /** @param {string} id */
  #move(id) {
    const [from, to] = [this.#replay.step, this.#target(id)];
    if (id === "skip-back") this.#skipped.pop();
    else if (to !== from && id === "skip-forward") this.#skipped.push(from);
    else if (to !== from) this.#skipped = [];
    this.#jump(to);
  }

  /** @param {number} step */
  #jump(step) {
    this.#pause();
    this.#replay.seek(step);
    this.#onMove();
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key was one of ours.
   */
  #press({ key, shiftKey, altKey, ctrlKey, metaKey, repeat, target }) {
    if (altKey || ctrlKey || metaKey || this.#help.open) return false;
    if (key === " " && target instanceof Element && target.matches("button, summary, select")) return false;
    /** Makes the first of these moves that the trace has. */
    const move = (/** @type {string[]} */ ...ids) => {
      const id = ids.find((id) => id in this.#moves);
      if (id !== undefined) this.#move(id);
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
      b: () => byId("became").toggleAttribute("open"),
      t: switchTheme,
      "?": () => this.#help.showModal(),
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
    this.goTo(replay.step === replay.last ? 0 : replay.step);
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
