// The banner over a trace that starts late, fails or is cut short. The help repeats it in full.

import { button, byId, element } from "./dom.js";
import { drawOffer } from "./offers.js";
import { capitalized, counted, grouped } from "./words.js";

/** @import { Offer } from "./offers.js" */
/** @import { Replay, Trace } from "./replay.js" */

/**
 * @param {Replay} replay
 * @param {string} unit What a step is.
 * @param {(step: number) => void} goTo
 */
export function showNotice(replay, unit, goTo) {
  const { start, ending } = replay.trace;
  if (start === null && ending.kind === "finished") return;
  const notice = byId("notice");
  notice.hidden = false;
  notice.classList.add(ending.kind);
  notice.append(element("p", "", ...sentences(replay, unit)));
  byId("full-notice").append(...sentences(replay, unit));
  if (notice.querySelector(".detail") !== null) {
    const more = button("Show all of this notice", () => byId("help-button").click(), "More");
    notice.append(element("span", "brief", more));
  }
  if (ending.kind === "failed") {
    notice.append(button("Show where it failed", () => goTo(replay.last), `Go to ${ending.location ?? "the end"}`));
  }
}

/**
 * The words of the banner. A small screen leaves those in a `.detail` to the help.
 * @param {Replay} replay
 * @param {string} unit
 * @returns {(string | Node)[]}
 */
function sentences({ trace, last }, unit) {
  const { start, ending } = trace;
  const length = counted(last, unit);
  const words = [];
  if (start !== null) {
    words.push("This trace starts at ", element("b", "", `${start.place}, visit ${grouped(start.visit)}`), ". ");
  }
  const subject = start === null ? "This run" : "It";
  if (ending.kind === "cut") {
    words.push(`${subject} was cut short after ${length}. `, element("span", "detail", ...wayOn(trace, ending.more, unit, last)));
  } else if (ending.kind === "failed") {
    words.push(`${subject} failed after ${length}: `, element("b", "", ...withCode(ending.cause)), ".");
    const help = ending.help?.split("\n").map((line) => ` ${capitalized(line)}.`);
    if (help !== undefined) words.push(element("small", "detail", ...withCode(help.join(""))));
  }
  return words;
}

/**
 * How to see more of a run that was cut short.
 * @param {Trace} trace
 * @param {Offer | null} offer
 * @param {string} unit
 * @param {number} length
 * @returns {(string | Node)[]}
 */
function wayOn(trace, offer, unit, length) {
  const full = "A page holds no more. ";
  if (offer === null) return [full];
  // The purpose of a command says all, and a button has only its label.
  if (offer.command !== null) return [drawOffer(trace, offer, "")];
  if (offer.unit !== unit) return [full, drawOffer(trace, offer, "Pick a later line")];
  return offer.length > length ? [drawOffer(trace, offer, "Record more")] : [full, drawOffer(trace, offer, "Record what follows")];
}

/**
 * A message, with what it has in backquotes set as code.
 * @param {string} text
 * @returns {(string | Node)[]}
 */
function withCode(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : element("code", "", part)));
}
