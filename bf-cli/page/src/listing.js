// Program text, shaded by how often it ran, with the next command marked.

import { element, reveal } from "./dom.js";
import { NONE, undelta } from "./replay.js";
import { counted } from "./words.js";

/** @import { Excerpt } from "./replay.js" */

/** A row is drawn again whenever the mark moves in it, so a longer line takes several rows. */
const ROW_LENGTH = 4096;
/** The browser lays out only the blocks in sight. */
const BLOCK_ROWS = 64;

/**
 * @typedef {object} Row
 * @property {number} start
 * @property {number} end
 * @property {HTMLElement} node
 */

export class Listing {
  /** @type {Row[]} */
  #rows = [];
  /** @type {Row | undefined} */
  #marked;
  #pane;
  #text;
  #starts;
  #ends;
  #grain;
  /** For each character, how many commands it accounts for. */
  #heat;

  /**
   * @param {HTMLElement} pane
   * @param {Excerpt} excerpt
   * @param {number[]} runs How often each site ran.
   * @param {"command" | "line"} grain What is shaded and picked as one.
   * @param {(sites: Set<number>) => void} onPick
   */
  constructor(pane, excerpt, runs, grain, onPick) {
    this.#pane = pane;
    this.#text = excerpt.text;
    this.#starts = undelta(excerpt.starts);
    this.#ends = undelta(excerpt.ends);
    this.#grain = grain;
    this.#split(undelta(excerpt.lines));
    this.#heat = this.#measure(runs);
    this.hottest = this.#heat.reduce((a, b) => Math.max(a, b), 1);

    for (const row of this.#rows) this.#draw(row);
    for (let first = 0; first < this.#rows.length; first += BLOCK_ROWS) {
      const nodes = this.#rows.slice(first, first + BLOCK_ROWS).map((row) => row.node);
      pane.append(element("div", "block", ...nodes));
    }
    pane.addEventListener("click", (event) => {
      const sites = this.#sitesUnder(event);
      if (sites.size > 0) onPick(sites);
    });
  }

  /** @param {number} site */
  show(site) {
    if (this.#marked !== undefined) this.#draw(this.#marked);
    this.#marked = site === NONE ? undefined : this.#rowAt(this.#starts[site]);
    if (this.#marked === undefined) return;
    this.#draw(this.#marked, this.#starts[site], this.#ends[site]);
    reveal(this.#pane, this.#marked.node.querySelector("mark") ?? this.#marked.node);
  }

  /**
   * A number that all the sites on one row share.
   * @param {number} site
   * @returns {number}
   */
  lineOf(site) {
    return site === NONE ? NONE : this.#rowAt(this.#starts[site]).start;
  }

  /** @param {number[]} numbers */
  #split(numbers) {
    let offset = 0;
    this.#text.split("\n").forEach((line, index) => {
      const end = offset + line.length;
      let start = offset;
      do {
        const node = element("div", "row");
        node.classList.toggle("aside", numbers[index] === 0);
        node.classList.toggle("dense", /\S{40}/.test(line));
        if (start === offset && numbers[index] !== 0) node.dataset.line = String(numbers[index]);
        let cut = Math.min(end, start + ROW_LENGTH);
        if (/[\udc00-\udfff]/.test(this.#text.charAt(cut))) cut += 1;
        this.#rows.push({ start, end: cut, node });
        start = cut;
      } while (start < end);
      offset = end + 1;
    });
  }

  /**
   * @param {number[]} runs
   * @returns {Uint32Array}
   */
  #measure(runs) {
    const heat = new Uint32Array(this.#text.length);
    /** @type {Map<Row, number>} */
    const totals = new Map();
    runs.forEach((count, site) => {
      const row = this.#rowAt(this.#starts[site]);
      totals.set(row, (totals.get(row) ?? 0) + count);
      if (this.#grain === "command") heat.fill(count, this.#starts[site], this.#ends[site]);
    });
    if (this.#grain === "line") {
      for (const [{ start, end }, total] of totals) {
        heat.fill(total, end - this.#text.slice(start, end).trimStart().length, end);
      }
    }
    return heat;
  }

  /**
   * @param {number} offset
   * @returns {Row}
   */
  #rowAt(offset) {
    let [low, high] = [0, this.#rows.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#rows[middle].start <= offset) low = middle;
      else high = middle - 1;
    }
    return this.#rows[low];
  }

  /**
   * @param {Row} row
   * @param {number} [markStart]
   * @param {number} [markEnd]
   */
  #draw(row, markStart = row.end, markEnd = markStart - 1) {
    const stop = Math.min(row.end, Math.max(markStart, markEnd));
    const mark = stop > markStart ? [element("mark", "", this.#text.slice(markStart, stop))] : [];
    row.node.classList.toggle("current", markEnd >= markStart);
    row.node.replaceChildren(...this.#shade(row.start, markStart), ...mark, ...this.#shade(stop, row.end));
  }

  /**
   * @param {number} start
   * @param {number} end
   * @returns {(string | HTMLElement)[]}
   */
  #shade(start, end) {
    const stretches = [];
    for (let from = start, to = start; from < end; from = to) {
      const count = this.#heat[from];
      while (to < end && this.#heat[to] === count) to += 1;
      const text = this.#text.slice(from, to);
      if (count === 0) {
        stretches.push(text);
        continue;
      }
      const stretch = element("span", "ran", text);
      stretch.title = `ran ${counted(count, this.#grain === "line" ? "command" : "time")}`;
      stretch.style.setProperty("--warmth", String(Math.log(count) / Math.log(this.hottest + 1)));
      stretches.push(stretch);
    }
    return stretches;
  }

  /**
   * @param {MouseEvent} event
   * @returns {Set<number>}
   */
  #sitesUnder(event) {
    const { target } = event;
    const row = this.#rows.find(({ node }) => target instanceof Node && node.contains(target));
    if (row === undefined || getSelection()?.type === "Range") return new Set();
    const start = this.#grain === "line" ? row.start : row.start + characterUnder(row.node, event);
    const end = this.#grain === "line" ? row.end : start + 1;
    return new Set(this.#starts.flatMap((at, site) => (at >= start && at < end ? [site] : [])));
  }
}

/**
 * The offset in the text of `node` of the character under the pointer, or NaN.
 * @param {HTMLElement} node
 * @param {MouseEvent} pointer
 * @returns {number}
 */
function characterUnder(node, { clientX, clientY }) {
  const texts = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
  const range = new Range();
  let offset = 0;
  for (let text = texts.nextNode(); text instanceof Text; text = texts.nextNode()) {
    for (let at = 0; at < text.length; at += 1, offset += 1) {
      range.setStart(text, at);
      range.setEnd(text, at + 1);
      const { left, right, top, bottom } = range.getBoundingClientRect();
      if (clientX >= left && clientX < right && clientY >= top && clientY < bottom) return offset;
    }
  }
  return NaN;
}
