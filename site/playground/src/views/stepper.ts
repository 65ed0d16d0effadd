// The viewer of the trace page, in a frame that can reach nothing of this page.

import { byId, element } from "../dom.ts";
import type { Trace } from "../protocol.ts";
import { currentTheme } from "../theme.ts";
import { View } from "../view.ts";
import type { Work } from "../work.ts";

/** What the viewer says once it shows its recording. */
interface Ready {
  readonly kind: "ready";
  readonly unit: "line" | "command";
  readonly ending: "finished" | "cut" | "failed";
}

interface Recording extends Ready {
  readonly frame: HTMLIFrameElement;
}

export class StepperView extends View {
  /** The last is shown. Under the commands of a line lies the trace by line, as its reader left it. */
  #recordings: Recording[] = [];
  /** The element that had the focus when a trace was asked for, unless the user has typed since. */
  #asker: Element | null = null;

  constructor() {
    super();
    addEventListener("beforeinput", () => (this.#asker = null));
    addEventListener("message", ({ source, data }: MessageEvent<Trace | Ready>) => {
      if (data.kind !== "trace" || this.work === undefined || source !== this.#recordings.at(-1)?.frame.contentWindow) return;
      if (data.unit === "line" && this.#recordings.length > 1) this.#leaveCommands();
      else void this.#record(this.work, data);
    });
  }

  override get status(): string {
    const ending = this.phase === "done" ? this.#recordings.at(-1)?.ending : undefined;
    return ending === undefined ? super.status : { finished: "Done", cut: "Cut short", failed: "Failed" }[ending];
  }

  override get hasFailed(): boolean {
    return super.hasFailed || (this.phase === "done" && this.#recordings.at(-1)?.ending === "failed");
  }

  /** Starts where the run first reaches `line`, if one is given. */
  start(work: Work, line?: number): Promise<void> {
    // A trace of the same work stays until there is another, since that may fail.
    if (work !== this.work) this.#show([]);
    return this.#record(work, { kind: "trace", from: line === undefined ? null : String(line), visit: 1 });
  }

  showTheme(): void {
    for (const { frame } of this.#recordings) frame.contentWindow?.postMessage({ kind: "theme", theme: currentTheme() }, "*");
  }

  /** Sends the keys to the viewer, unless they are moving among the tabs. */
  takeKeys(): void {
    if (!document.activeElement?.matches("[role=tab]:focus-visible")) this.#recordings.at(-1)?.frame.focus({ preventScroll: true });
  }

  #record(work: Work, trace: Trace): Promise<void> {
    this.#asker = document.activeElement;
    return this.perform(trace, work, async (page, signal) => {
      const recording = await load(page);
      if (signal.aborted) return recording.frame.remove();
      const below = trace.unit === "command" ? this.#recordings.filter(({ unit }) => unit === "line") : [];
      const hasWaited = document.activeElement === this.#asker;
      this.#show([...below, recording]);
      if (hasWaited) this.takeKeys();
    });
  }

  #leaveCommands(): void {
    this.stop();
    this.#show(this.#recordings.slice(0, -1));
    this.takeKeys();
    [this.phase, this.messages] = ["done", []];
    this.onChange();
  }

  #show(recordings: Recording[]): void {
    for (const old of this.#recordings) if (!recordings.includes(old)) old.frame.remove();
    this.#recordings = recordings;
    for (const it of recordings) it.frame.className = it === recordings.at(-1) ? "shown" : "";
    this.showTheme();
  }
}

/** Each page gets a new frame, since a new page in an old one would enter the browser's history. */
function load(page: string): Promise<Recording> {
  const frame = element("iframe", { title: "Stepper" });
  frame.sandbox.add("allow-scripts");
  frame.srcdoc = page;
  return new Promise((resolve) => {
    addEventListener("message", function hear({ source, data }: MessageEvent<Trace | Ready>) {
      if (source !== frame.contentWindow || data.kind !== "ready") return;
      removeEventListener("message", hear);
      resolve({ ...data, frame });
    });
    byId("viewer").append(frame);
  });
}
