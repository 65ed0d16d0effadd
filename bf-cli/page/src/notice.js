// The banner over a run that failed or was cut short.

import { button, byId, element } from "./dom.js";
import { counted } from "./words.js";

/** @import { Replay } from "./replay.js" */

/**
 * @param {Replay} replay
 * @param {string} unit What a step is.
 * @param {(step: number) => void} goTo
 */
export function showNotice({ trace: { ending }, last }, unit, goTo) {
  if (ending.kind === "finished") return;
  const notice = byId("notice");
  notice.hidden = false;
  notice.classList.add(ending.kind);
  const length = counted(last, unit);
  if (ending.kind === "cut") {
    const words = `This run was cut short after ${length}. ${capitalized(ending.advice)} `;
    notice.append(element("p", "", ...withCode(words), element("code", "command", ending.command)));
    return;
  }
  const sentences = (ending.help?.split("\n") ?? []).map((line) => ` ${capitalized(line)}.`);
  const help = element("small", "", ...withCode(sentences.join("")));
  const words = `This run failed after ${length}: `;
  notice.append(
    element("p", "", words, element("b", "", ...withCode(ending.cause)), ".", help),
    button("Show where it failed", () => goTo(last), `Go to ${ending.location ?? "the end"}`),
  );
}

/**
 * A message, with what it has in backquotes set as code.
 * @param {string} text
 * @returns {(string | Node)[]}
 */
function withCode(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : element("code", "", part)));
}

/**
 * @param {string} text
 * @returns {string}
 */
function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
