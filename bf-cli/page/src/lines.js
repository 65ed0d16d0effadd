// A trace by source line: the calls in progress, and the values that the engine read off the tape.

import { NONE, Replay, lastAtMost, undelta } from "./replay.js";

/** @import { Deltas, Move, Trace } from "./replay.js" */

/**
 * A value, as a change to the one before: how many characters stay at its start and at its end,
 * and the text between them. `null` takes the variable out of scope.
 * @typedef {[number, number, string] | null} Edit
 */

/**
 * @typedef {object} Call
 * @property {number | null} caller
 * @property {string | null} function The top level has no name.
 * @property {string | null} location The line that made the call.
 * @property {number} scope
 */

/**
 * @typedef {object} Lines
 * @property {"line"} unit
 * @property {Deltas} innermost For each frame, an index into `calls`. Each comes after its caller.
 * @property {Call[]} calls
 * @property {{ name: string, steps: Deltas, edits: Edit[] }[][]} scopes
 * @property {boolean} valuesLagAtEnd Whether the last frame has the values of the one before, for lack of its own.
 */

/**
 * A variable at one step. `before` is its value at the previous line of the same call.
 * @typedef {{ name: string, value: string, before: string | null, setAt: () => number }} Variable
 */

/** One value in this many is kept whole. All those of a long array would not fit in memory. */
const KEPT_EVERY = 32;

/**
 * @param {string} text
 * @param {Edit} edit
 * @returns {string}
 */
function applyEdit(text, edit) {
  return edit === null ? text : text.slice(0, edit[0]) + edit[2] + text.slice(text.length - edit[1]);
}

/** The values that a name takes in one scope. */
class ValueHistory {
  #steps;
  #edits;
  /** @type {string[]} The text before each edit whose index is a multiple of KEPT_EVERY. */
  #kept = [];
  /** The last answer of `at`, since a search asks for the same one many times. */
  #latest = { index: NONE, value: "" };

  /** @param {Lines["scopes"][number][number]} recorded */
  constructor({ name, steps, edits }) {
    this.name = name;
    this.#steps = undelta(steps);
    this.#edits = edits;
    let text = "";
    edits.forEach((edit, index) => {
      if (index % KEPT_EVERY === 0) this.#kept.push(text);
      text = applyEdit(text, edit);
    });
  }

  /**
   * @param {number} step
   * @returns {string | null}
   */
  at(step) {
    const index = lastAtMost(this.#steps.length, (index) => this.#steps[index], step);
    if (index === NONE || this.#edits[index] === null) return null;
    if (index !== this.#latest.index) {
      const edits = this.#edits.slice(index - (index % KEPT_EVERY), index + 1);
      this.#latest = { index, value: edits.reduce(applyEdit, this.#kept[Math.floor(index / KEPT_EVERY)]) };
    }
    return this.#latest.value;
  }
}

export class LineReplay extends Replay {
  #innermost;
  #calls;
  #scopes;
  /** @type {number[]} For each call, how many lie around it. */
  #depths = [];

  /** @param {Trace & Lines} trace */
  constructor(trace) {
    super(trace);
    this.valuesLagAtEnd = trace.valuesLagAtEnd;
    this.#innermost = undelta(trace.innermost);
    this.#calls = trace.calls;
    this.#scopes = trace.scopes.map((scope) => scope.map((recorded) => new ValueHistory(recorded)));
    for (const { caller } of trace.calls) this.#depths.push(caller === null ? 0 : this.#depths[caller] + 1);
  }

  /**
   * The calls in progress, innermost first, each with the step that made it.
   * @returns {(Call & { madeAt: () => number })[]}
   */
  get stack() {
    const stack = [];
    for (let at = this.#innermost[this.step]; at !== NONE; at = this.#calls[at].caller ?? NONE) {
      const depth = this.#depths[at];
      stack.push({ ...this.#calls[at], madeAt: () => this.#nearestWithin(-1, depth - 1) ?? this.step });
    }
    return stack.filter((call) => call.function !== null);
  }

  /** @returns {Variable[]} */
  get variables() {
    const call = this.#calls[this.#innermost[this.step]];
    const previous = this.#previousInCall(this.step);
    return (call === undefined ? [] : this.#scopes[call.scope]).flatMap((history) => {
      const value = history.at(this.step);
      if (value === null) return [];
      const before = previous === undefined ? null : history.at(previous);
      return [{ name: history.name, value, before, setAt: () => this.#lastChange(history) }];
    });
  }

  /**
   * The moves of this kind of trace, by the id of their button.
   * @returns {Record<string, Move>}
   */
  moves() {
    const depth = () => this.#depth(this.step);
    return {
      back: { label: "Previous line", target: () => Math.max(0, this.step - 1) },
      forward: { label: "Next line", target: () => Math.min(this.last, this.step + 1) },
      "skip-back": { label: "Step back over calls", target: () => this.#nearestWithin(-1, depth()) ?? 0 },
      "skip-forward": { label: "Step over calls", target: () => this.#nearestWithin(1, depth()) ?? this.last },
      "before-call": { label: "Go back to the call", target: () => this.#nearestWithin(-1, depth() - 1) ?? this.step },
      "after-call": { label: "Finish the call", target: () => this.#nearestWithin(1, depth() - 1) ?? this.step },
    };
  }

  /**
   * The step whose line gave a variable its present value. For an argument, that is the call.
   * @param {ValueHistory} history
   * @returns {number}
   */
  #lastChange(history) {
    const value = history.at(this.step);
    for (let step = this.step; ; ) {
      const previous = this.#previousInCall(step);
      if (previous === undefined) return this.#nearestWithin(-1, this.#depth(step) - 1, step) ?? step;
      if (history.at(previous) !== value) return previous;
      step = previous;
    }
  }

  /**
   * @param {number} step
   * @returns {number | undefined}
   */
  #previousInCall(step) {
    const previous = this.#nearestWithin(-1, this.#depth(step), step);
    return previous !== undefined && this.#innermost[previous] === this.#innermost[step] ? previous : undefined;
  }

  /**
   * The nearest step in a direction that is at most `depth` calls deep.
   * @param {1 | -1} direction
   * @param {number} depth
   * @param {number} [from]
   * @returns {number | undefined}
   */
  #nearestWithin(direction, depth, from = this.step) {
    return this.search(direction, (step) => this.#depth(step) <= depth, from);
  }

  /**
   * @param {number} step
   * @returns {number}
   */
  #depth(step) {
    return this.#depths[this.#innermost[step]] ?? 0;
  }
}
