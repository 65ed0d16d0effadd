// The sentences of the page.

/** @import { Replay } from "./replay.js" */

/**
 * @param {number} number
 * @returns {string}
 */
export function grouped(number) {
  return number.toLocaleString("en-US");
}

/**
 * @param {number} number
 * @param {string} noun
 * @returns {string}
 */
export function counted(number, noun) {
  return `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/**
 * What the next command does, told from the recorded frames on either side of it.
 * @param {Replay} replay
 * @returns {string}
 */
export function narrate(replay) {
  const { step, frames, symbol, trace } = replay;
  if (step === replay.last) {
    if (trace.ending.kind === "failed") return trace.ending.cause;
    return trace.ending.kind === "finished" ? "the program has ended" : "the recording ends here";
  }
  const cell = `cell ${frames.head[step]}`;
  const [before, after] = [frames.cell[step], frames.cell[step + 1]];
  switch (symbol) {
    case ">":
    case "<":
      return `moves the head to cell ${frames.head[step + 1]}`;
    case "+":
    case "-":
      return before === after ? `leaves ${cell} at ${after}` : `takes ${cell} from ${before} to ${after}`;
    case ",":
      return frames.read[step] === frames.read[step + 1]
        ? `finds no more input: ${cell} is ${after}`
        : `reads ${after} into ${cell}`;
    case "[":
      return `${before === 0 ? "skips" : "enters"} the loop: ${cell} is ${before}`;
    case "]":
      return `${before === 0 ? "leaves" : "repeats"} the loop: ${cell} is ${before}`;
    case "Q":
      return "stops the program";
    case "S":
      return "shows the state";
    default:
      return `writes ${cell}, which is ${before}`;
  }
}

/**
 * Why the recording stops before the program's end, or nothing if it does not.
 * @param {Replay} replay
 * @returns {string}
 */
export function shortfall({ trace: { ending }, last }) {
  const length = counted(last, "command");
  switch (ending.kind) {
    case "finished":
      return "";
    case "cut":
      return `This run was cut short after ${length}. Raise --trace to record more.`;
    case "failed":
      return `This run failed after ${length}: ${ending.cause}.`;
  }
}
