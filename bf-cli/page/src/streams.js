// The input, with a caret at the next byte, and the output so far.

import { byId, element, reveal } from "./dom.js";
import { counted } from "./words.js";

/** @import { Replay } from "./replay.js" */

/** A character of several bytes, or a byte that would not show. */
const SPECIAL = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ -~\n\t]/g;
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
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
 * @param {string} before
 * @param {string} after
 * @param {string} caption
 */
function drawStream(id, before, after, caption) {
  const label = byId(`${id}-count`);
  // The caption holds the count, so the same caption means the same text.
  if (label.textContent === caption) return;
  label.textContent = caption;
  const caret = element("span", "caret");
  byId(id).replaceChildren(element("span", "before", legible(before)), caret, legible(after));
  reveal(byId(id), caret);
}

/** @param {Replay} replay */
export function showStreams({ trace: { input, moreInput, output }, frames, step }) {
  const [read, written] = [frames.read[step], frames.written[step]];
  const unread = input.slice(read) + (moreInput ? ELLIPSIS : "");
  drawStream("input", input.slice(0, read), unread, input === "" ? "none" : `${counted(read, "byte")} read`);
  drawStream("output", output.slice(0, written), "", counted(written, "byte"));
}
