// What all the views share: a job that is running or has ended, and its messages.

import { counted } from "./dom.ts";
import { type Progress, runJob } from "./job.ts";
import type { Answers, Message, Task } from "./protocol.ts";
import type { Work } from "./work.ts";

export type Phase = "idle" | "running" | "done" | "failed" | "stopped";

export abstract class View {
  phase: Phase = "idle";
  /** What the view shows, or is about to. */
  work: Work | undefined;
  messages: readonly Message[] = [];
  /** Called whenever one of the fields above, or the status, has changed. */
  onChange: () => void = () => undefined;
  #steps: number | undefined;
  #stopper = new AbortController();

  /** Shows `work` from its start, in place of whatever was shown. */
  abstract start(work: Work): Promise<void>;

  get status(): string {
    const steps = this.#steps === undefined ? "" : counted(this.#steps, "step");
    if (this.phase === "idle") return "";
    if (this.phase === "running") return `Running… ${steps}`;
    const word = { done: "Done", failed: "Failed", stopped: "Stopped" }[this.phase];
    return steps === "" ? word : `${word} after ${steps}`;
  }

  get hasFailed(): boolean {
    return this.phase === "failed";
  }

  stop(): void {
    if (this.phase !== "running") return;
    this.#stopper.abort();
    this.phase = "stopped";
    this.onChange();
  }

  /** Runs `task`, and gives its answer to `show`, unless it fails, is stopped or is overtaken by another. */
  protected async perform<T extends Task>(
    task: T,
    work: Work,
    show: (answer: Answers[T["kind"]], signal: AbortSignal) => void | Promise<void>,
    listen?: (progress: Progress) => void,
  ): Promise<void> {
    this.#stopper.abort();
    const { signal } = (this.#stopper = new AbortController());
    [this.phase, this.work, this.messages, this.#steps] = ["running", work, [], undefined];
    this.onChange();
    try {
      const answer = await runJob(task, work, signal, (progress) => {
        listen?.(progress);
        this.#hear(progress);
      });
      if (answer !== null) await show(answer, signal);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    if (signal.aborted) return;
    this.phase = this.messages.some(({ level }) => level === "error") ? "failed" : "done";
    this.onChange();
  }

  #hear(progress: Progress): void {
    if (progress.kind === "progress") this.#steps = progress.steps;
    if (progress.kind === "message") this.messages = [...this.messages, progress.message];
    this.onChange();
  }
}
