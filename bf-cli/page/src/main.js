// Builds the views from the recording and keeps them at the same step.
//
// `brainfold` joins these modules into one and drops their imports. So an import takes one line,
// and no two modules use the same top-level name.

import { Controls } from "./controls.js";
import { byId, element } from "./dom.js";
import { Listing } from "./listing.js";
import { Replay } from "./replay.js";
import { showStreams } from "./streams.js";
import { Tape } from "./tape.js";
import { Timeline } from "./timeline.js";
import { counted, grouped, narrate, shortfall } from "./words.js";

const replay = new Replay(JSON.parse(byId("recording").textContent ?? ""));
const controls = new Controls(replay, (site) => listings[0].lineOf(site), show);
const timeline = new Timeline(replay, (step) => controls.goTo(step));
const tape = new Tape(replay);
const listings = makeListings();
introduce();
show();

/** @returns {Listing[]} */
function makeListings() {
  const { source, compiled } = replay.trace;
  const visit = (/** @type {Set<number>} */ sites) => controls.goTo(replay.nextVisit(sites));
  if (compiled === null) return [new Listing(byId("source"), source, replay.runs, "command", visit)];
  byId("compiled-pane").hidden = false;
  return [
    new Listing(byId("source"), source, replay.runs, "line", visit),
    new Listing(byId("compiled"), compiled, replay.runs, "command", visit),
  ];
}

/** Fills in all that stays the same from step to step. */
function introduce() {
  const { name, options, compiled, ending } = replay.trace;
  document.title = `${name} · brainfold trace`;
  byId("name").textContent = name;
  byId("options").append(...options.map((option) => element("li", "", option)));
  byId("total").textContent = grouped(replay.last);
  byId("coolest").textContent = compiled === null ? "ran once" : "ran 1";
  byId("hottest").textContent = counted(listings[0].hottest, compiled === null ? "time" : "command");
  const notice = byId("notice");
  notice.textContent = shortfall(replay);
  notice.hidden = ending.kind === "finished";
  notice.classList.add(ending.kind);
}

function show() {
  const symbol = replay.symbol === "" ? [] : [element("small", "", "next"), element("code", "", replay.symbol)];
  byId("narration").replaceChildren(...symbol, narrate(replay));
  byId("step").textContent = grouped(replay.step);
  for (const listing of listings) listing.show(replay.site);
  showStreams(replay);
  tape.show();
  timeline.show();
  controls.show();
}
