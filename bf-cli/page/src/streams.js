// The input, with the part that has been read marked, and the output so far.

import { byId, element } from "./dom.js";
import { counted } from "./words.js";

/** @import { Replay } from "./replay.js" */

/** A character of several bytes, or a byte that would not show. */
const SPECIAL = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ -~\n\t]/g;
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
/** A pane holds this many bytes on each side of the present, so that a step stays quick. */
const WINDOW = 20_000;
const ELLIPSIS = String.fromCharCode(...new TextEncoder().encode("…"));

/**
 * Decodes UTF-8, and spells out control characters and stray bytes.
 * @param {string} bytes One character for each byte.
 * @returns {string}
 */
function legible(bytes) {
  return bytes.replace(SPECIAL, (match) => {
    const values = Uint8Array.from(match, (byte) => byte.charCodeAt(0));
    if (values.length > 1) return UTF8.decode(values);
    return `\\x${values[0].toString(16).padStart(2, "0")}`;
  });
}

/**
 * @param {string} id
 * @param {string} past
 * @param {string} future
 * @param {string} caption
 */
function drawStream(id, past, future, caption) {
  const label = byId(`${id}-count`);
  // The caption holds the count, so the same caption means the same text.
  if (label.textContent !== caption) {
    label.textContent = caption;
    const before = past.length > WINDOW ? ELLIPSIS + past.slice(-WINDOW) : past;
    const after = future.length > WINDOW ? future.slice(0, WINDOW) + ELLIPSIS : future;
    byId(id).replaceChildren(element("span", "past", legible(before)), element("span", "", legible(after)));
  }
  // The last line of the past is kept in sight. The empty one after a final line end is not.
  const pane = byId(id);
  const { bottom } = (pane.firstElementChild ?? pane).getBoundingClientRect();
  const frame = pane.getBoundingClientRect();
  if (bottom > frame.bottom || bottom < frame.top + 16) pane.scrollTop += bottom - frame.bottom + 6;
}

/** @param {Replay} replay */
export function showStreams({ trace: { input, moreInput, output }, frames, step }) {
  const [read, written] = [frames.read[step], frames.written[step]];
  const unread = input.slice(read) + (moreInput ? ELLIPSIS : "");
  byId("input").hidden = input === "";
  drawStream("input", input.slice(0, read), unread, input === "" ? "none" : `${counted(read, "byte")} read`);
  drawStream("output", output.slice(0, written), "", counted(written, "byte"));
}
