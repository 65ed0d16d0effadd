// Calls the WebAssembly, in a worker or while the book is built.

import { accept, initSync } from "#bindings";
import { DEFAULT_LIMITS, type Message, type Order, type Reply, type Report } from "./protocol.ts";
import { CAN_SUSPEND, callSuspendable } from "./terminal/suspend.ts";
import type { Bytes } from "./work.ts";

/** Of errors, and of warnings. The page draws each, and a program can raise any number. */
const MAX_MESSAGES = 100;

type Reporter = (report: Report) => void;

/** Does what is ordered, and reports on it as it goes. The last report is the answer. It never waits. */
export function carryOut(order: Order, report: Reporter): void {
  prepare(order, new Listener(report))();
}

/** Likewise, but a run waits whenever it needs more input and `replies` is empty. */
export function converse(order: Order, report: Reporter, replies: Reply[]): Promise<void> {
  return callSuspendable(prepare(order, new Listener(report, replies)));
}

function prepare({ module, task, work }: Order, listener: Listener): () => void {
  const { serve } = initSync({ module });
  const { lang, program, options, input } = work;
  // A byte-order mark has no column, in any language.
  const request = { task, lang, program: program.replace(/^\uFEFF/, ""), options, defaults: DEFAULT_LIMITS };
  accept(JSON.stringify(request, wellFormed), input, listener);
  return serve;
}

/** A string of JavaScript can hold half of a character, and one of Rust cannot. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

/** What `site/wasm/src/listener.rs` calls. */
class Listener {
  readonly #report: Reporter;
  readonly #replies: Reply[] | undefined;
  readonly #heard = { error: 0, warning: 0 };

  constructor(report: Reporter, replies?: Reply[]) {
    // While replies are left, the run repeats one that the page has heard.
    this.#report = (it) => (replies?.length ? undefined : report(it));
    this.#replies = replies;
  }

  progress(steps: number, output: Bytes): void {
    // The output lies in the module's memory, all of which would be posted with it.
    this.#report({ kind: "progress", steps, output: output.slice() });
  }

  message(json: string): void {
    const message = JSON.parse(json) as Message;
    const { level } = message;
    const before = this.#heard[level]++;
    if (before > MAX_MESSAGES) return;
    const text = `${level}: there are more ${level}s than these ${MAX_MESSAGES}`;
    this.#report({ kind: "message", message: before < MAX_MESSAGES ? message : { level, text, place: null } });
  }

  ask(): boolean {
    this.#report(this.#replies === undefined ? { kind: "end of input" } : { kind: "question", isSuspended: CAN_SUSPEND });
    return this.#replies?.length === 0;
  }

  reply(): Reply {
    return this.#replies?.shift() ?? null;
  }

  starved(): void {
    this.#report({ kind: "starved" });
  }

  answer(json: string): void {
    this.#report({ kind: "answer", answer: JSON.parse(json) });
  }
}
