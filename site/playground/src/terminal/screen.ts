// A terminal's screen, for output with escape codes. The page loads this file when it first needs one.

import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";

/** What programs that draw expect. A smaller box scrolls. */
const LEAST = { cols: 80, rows: 25 };
/** Links, and the clipboard. */
const IGNORED_COMMANDS = [8, 52];
/** The codes that xterm.js repeats as often as they say, and the most that they may say. */
const REPEATED_CODES = "bILMSTZ";
const MAX_REPEATS = 1000;

export class Screen {
  readonly #terminal: Terminal;

  constructor(box: HTMLElement) {
    const { fontFamily, color, backgroundColor } = getComputedStyle(box);
    const theme = { foreground: color, background: backgroundColor };
    const terminal = new Terminal({ ...LEAST, convertEol: true, disableStdin: true, scrollback: 10_000, fontFamily, fontSize: 12, theme });
    // The keys stay the page's, and the prompt takes what is typed.
    terminal.attachCustomKeyEventHandler(() => false);
    for (const command of IGNORED_COMMANDS) terminal.parser.registerOscHandler(command, () => true);
    for (const final of REPEATED_CODES) terminal.parser.registerCsiHandler({ final }, ([count]) => Number(count) > MAX_REPEATS);
    const fit = new FitAddon();
    terminal.loadAddon(fit);
    terminal.open(box);
    const resize = () => {
      const room = box.checkVisibility() ? fit.proposeDimensions() : undefined;
      if (room !== undefined) terminal.resize(Math.max(room.cols, LEAST.cols), Math.max(room.rows, LEAST.rows));
    };
    resize();
    new ResizeObserver(resize).observe(box);
    this.#terminal = terminal;
  }

  append(text: string): void {
    this.#terminal.write(text);
  }

  /** Takes it off the page, with all that it has not yet drawn. */
  close(): void {
    this.#terminal.dispose();
  }
}
