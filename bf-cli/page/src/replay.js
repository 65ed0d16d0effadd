// Moves through what the engine recorded. Nothing here knows what a command does.

/**
 * A column of numbers, each stored as its difference from the one before.
 * @typedef {number[]} Deltas
 */

/**
 * Text, and the place in it of each site.
 * @typedef {object} Excerpt
 * @property {string} text
 * @property {Deltas} lines The number of each line of `text`, or 0 for a file's name or a gap.
 * @property {Deltas} starts
 * @property {Deltas} ends
 */

/**
 * The recording. A frame is the machine between two commands, and a site is a command that some
 * frame is about to run.
 * @typedef {object} Trace
 * @property {string} name
 * @property {string[]} options
 * @property {Record<"site" | "head" | "cell" | "read" | "written", Deltas>} frames
 * @property {Record<"command" | "loopStart" | "loopEnd", Deltas>} sites
 * @property {string} symbols One for each site.
 * @property {Excerpt} source
 * @property {Excerpt | null} compiled The Brainfuck that a high-level source became.
 * @property {string} input One character for each byte.
 * @property {boolean} moreInput Whether the input may go on past `input`.
 * @property {string} output One character for each byte.
 * @property {{ kind: "finished" | "cut" } | { kind: "failed", cause: string }} ending
 */

/** The site of the frame after the last command, and the loop of a site outside every loop. */
export const NONE = -1;

/**
 * @param {Deltas} deltas
 * @returns {number[]}
 */
export function undelta(deltas) {
  let sum = 0;
  return deltas.map((delta) => (sum += delta));
}

/**
 * @template {string} Name
 * @param {Record<Name, Deltas>} table
 * @returns {Record<Name, number[]>}
 */
function undeltaAll(table) {
  const columns = { ...table };
  for (const name in columns) columns[name] = undelta(columns[name]);
  return columns;
}

export class Replay {
  /** How many commands have run. */
  step = 0;
  /** @type {Map<number, number>} */
  #tape = new Map();

  /** @param {Trace} trace */
  constructor(trace) {
    this.trace = trace;
    this.frames = undeltaAll(trace.frames);
    this.sites = undeltaAll(trace.sites);
    this.last = this.frames.site.length - 1;
    this.leftmost = this.frames.head.reduce((a, b) => Math.min(a, b));
    this.rightmost = this.frames.head.reduce((a, b) => Math.max(a, b));
    /** How often each site ran. */
    this.runs = this.sites.command.map(() => 0);
    for (const site of this.frames.site.slice(0, -1)) this.runs[site] += 1;
  }

  /** The site that runs next. */
  get site() {
    return this.frames.site[this.step];
  }

  get symbol() {
    return this.trace.symbols.charAt(this.site);
  }

  get head() {
    return this.frames.head[this.step];
  }

  /**
   * @param {number} position
   * @returns {number}
   */
  cell(position) {
    return this.#tape.get(position) ?? 0;
  }

  /**
   * A command changes no cell but the one under the head. So storing that cell for each frame on
   * the way keeps the tape right, in either direction.
   * @param {number} step
   */
  seek(step) {
    const target = Math.max(0, Math.min(this.last, step));
    while (this.step !== target) {
      this.step += Math.sign(target - this.step);
      this.#tape.set(this.head, this.frames.cell[this.step]);
    }
  }

  /** Whether the next command belongs to a loop. Its brackets do. */
  get inLoop() {
    return this.site !== NONE && this.sites.loopStart[this.site] !== NONE;
  }

  /** The first step after the innermost loop. */
  afterLoop() {
    if (!this.inLoop) return this.step;
    const end = this.sites.loopEnd[this.site];
    return this.#search(1, (step) => this.#command(step) > end) ?? this.last;
  }

  /** The step that entered the innermost loop. */
  loopEntry() {
    if (!this.inLoop) return this.step;
    const start = this.sites.loopStart[this.site];
    if (this.#command(this.step) === start) return this.step;
    return this.#search(-1, (step) => this.#command(step) === start) ?? 0;
  }

  /** The first step at which there is more output than now. */
  nextOutput() {
    const { written } = this.frames;
    return this.#search(1, (step) => written[step] > written[this.step]) ?? this.step;
  }

  /**
   * The first step on another line than this one.
   * @param {(site: number) => number} lineOf
   * @returns {number}
   */
  nextLine(lineOf) {
    const line = lineOf(this.site);
    return this.#search(1, (step) => lineOf(this.frames.site[step]) !== line) ?? this.last;
  }

  /**
   * The next step that arrives at one of `sites`, or else the first.
   * @param {Set<number>} sites
   * @returns {number}
   */
  nextVisit(sites) {
    const { site } = this.frames;
    const arrives = (/** @type {number} */ step) => sites.has(site[step]) && !sites.has(site[step - 1]);
    return this.#search(1, arrives) ?? site.findIndex((visited) => sites.has(visited));
  }

  /**
   * @param {number} step
   * @returns {number}
   */
  #command(step) {
    return this.sites.command[this.frames.site[step]] ?? Infinity;
  }

  /**
   * @param {1 | -1} direction
   * @param {(step: number) => boolean} matches
   * @returns {number | undefined}
   */
  #search(direction, matches) {
    for (let step = this.step + direction; step >= 0 && step <= this.last; step += direction) {
      if (matches(step)) return step;
    }
    return undefined;
  }
}
