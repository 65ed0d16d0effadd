// Builds the views from the recording and keeps them at the same step.
//
// `brainfold` joins these modules into one and drops their imports. So an import takes one line,
// and no two modules use the same top-level name.

import { Address } from "./address.js";
import { OpenLine } from "./became.js";
import { CommandReplay } from "./commands.js";
import { Controls } from "./controls.js";
import { byId, element } from "./dom.js";
import { LineReplay } from "./lines.js";
import { Listing } from "./listing.js";
import { showNotice } from "./notice.js";
import { drawOffer } from "./offers.js";
import { Streams } from "./streams.js";
import { Tape } from "./tape.js";
import { Timeline } from "./timeline.js";
import { Variables } from "./variables.js";
import { counted, grouped, narrateCommand, narrateLine } from "./words.js";

/** @import { Commands } from "./commands.js" */
/** @import { Lines } from "./lines.js" */
/** @import { Style } from "./listing.js" */
/** @import { Excerpt, Trace } from "./replay.js" */

/** @type {Trace & (Commands | Lines)} */
const trace = JSON.parse(byId("recording").textContent ?? "");
document.body.dataset.unit = trace.unit;
const replay = trace.unit === "command" ? new CommandReplay(trace) : new LineReplay(trace);
const source = makeListing("source", trace.source, replay.frames.place, sourceStyle());
const controls = new Controls(replay, replay.moves((place) => source.indexOfLine(place)), show);
const streams = new Streams();
const openLine = replay instanceof LineReplay ? new OpenLine(replay, source) : null;
const showState = replay instanceof CommandReplay ? commandViews(replay) : lineViews(replay);
// A frame's address is its host's business.
const address = trace.invocation === null ? null : new Address(goTo);
introduce();
goTo(address?.step ?? 0);
// A pane that changes its size may lose sight of what it marks.
addEventListener("resize", show);
if (trace.invocation === null) parent.postMessage({ kind: "ready", unit: trace.unit, ending: trace.ending.kind }, "*");

/** @param {number} step */
function goTo(step) {
  controls.goTo(step);
}

/** @returns {Style} */
function sourceStyle() {
  if (trace.unit === "line") return "counted lines";
  return trace.compiled === null ? "shaded commands" : "shaded lines";
}

/**
 * @param {string} id
 * @param {Excerpt} excerpt
 * @param {number[]} column For each frame, the place in `excerpt` that it is about to run.
 * @param {Style} style
 * @returns {Listing}
 */
function makeListing(id, excerpt, column, style) {
  return new Listing(byId(id), excerpt, column, style, (places, line) => {
    if (places.size === 0) return openLine?.showIdle(line);
    // A line takes many commands, and a click goes to the first of them.
    const continues = (/** @type {number} */ step) => style === "shaded lines" && places.has(column[step - 1]);
    goTo(replay.searchAround((step) => places.has(column[step]) && !continues(step)));
  });
}

/**
 * @param {CommandReplay} replay
 * @returns {() => void} Shows the present step.
 */
function commandViews(replay) {
  const { site, head } = replay.machine;
  const excerpt = trace.unit === "command" ? trace.compiled : null;
  byId("compiled-pane").hidden = excerpt === null;
  const compiled = excerpt === null ? null : makeListing("compiled", excerpt, site, "shaded commands");
  const tape = new Tape(replay);
  const timeline = new Timeline(replay, head, "The head's position", goTo);
  return () => {
    const symbol = replay.symbol === "" ? [] : [element("small", "", "next"), element("code", "", replay.symbol)];
    byId("narration").replaceChildren(...symbol, narrateCommand(replay));
    compiled?.show(replay.site);
    tape.show();
    timeline.show();
  };
}

/**
 * @param {LineReplay} replay
 * @returns {() => void} Shows the present step.
 */
function lineViews(replay) {
  // A line takes longer to read than a command.
  /** @type {HTMLSelectElement} */ (byId("speed")).selectedIndex = 0;
  const variables = new Variables(replay, goTo);
  const heights = replay.frames.place.map((place) => -source.rowOf(place));
  const timeline = new Timeline(replay, heights, "The line", goTo);
  return () => {
    byId("narration").textContent = narrateLine(replay, source.numberOfLine(source.indexOfLine(replay.place)));
    variables.show();
    openLine?.show();
    timeline.show();
  };
}

/** Fills in all that stays the same from step to step. */
function introduce() {
  const { name, invocation, needsStandardInput, options, unit, other } = trace;
  // The command beside it has the whole path.
  const file = name.replace(/.*[/\\]/, "");
  document.title = `${file} · brainfold trace`;
  byId("name").textContent = file;
  document.body.classList.toggle("embedded", invocation === null);
  for (const id of ["invocation", "full-invocation"]) byId(id).textContent = invocation;
  for (const id of ["options", "all-options"]) byId(id).append(...options.map((option) => element("li", "", option)));
  document.body.classList.toggle("piped", needsStandardInput);
  if (unit === "command" && other !== null) {
    byId(invocation === null ? "source-offer" : "by-line").append(drawOffer(trace, other, "Step by line"));
  }
  byId("total").textContent = counted(replay.last, unit);
  byId("scrubber").ariaLabel = `How many ${unit}s have run`;
  const countsCommands = sourceStyle() === "shaded lines";
  byId("coolest").textContent = countsCommands ? "ran 1" : "ran once";
  byId("hottest").textContent = counted(source.hottest, countsCommands ? "command" : "time");
  byId("legend").hidden = source.hottest === 1;
  showNotice(replay, unit, goTo);
}

function show() {
  document.body.classList.toggle("at-failure", replay.hasFailed);
  byId("step").textContent = grouped(replay.step);
  source.show(replay.place);
  streams.show(replay);
  address?.show(replay.step);
  showState();
  controls.show();
}
