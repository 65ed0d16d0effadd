// Gives one request to a worker of its own, so that stopping it or losing it costs nothing else.

import type { Answers, Order, Reply, Report, Task } from "./protocol.ts";
import type { Work } from "./work.ts";

export type Progress =
  | Exclude<Report, { kind: "answer" | "death" | "question" }>
  /** The run goes on once `reply` is called. */
  | { readonly kind: "waiting"; readonly reply: (reply: Reply) => void };

/** A fault of the playground and not of the program. Its message is worded as the engine's are. */
class Breakdown extends Error {
  constructor(cause: string, note: string, help: string) {
    super(`error: ${cause}\n  = note: ${note}\n  = help: your text is kept; ${help}`);
  }
}

function notLoaded(file: string, note: string): Breakdown {
  return new Breakdown(`the playground could not load ${file}`, note, "check the connection and that the server has this file, then run it again");
}

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  try {
    const response = await fetch("engine.wasm");
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // `compileStreaming` would need the server to know the type of the file.
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (error) {
    compiled = undefined;
    throw notLoaded("engine.wasm", (error as Error).message);
  }
}

/** A worker that is started ahead of its job, since a start takes longer than most runs. */
let spare: Worker | undefined;

function takeWorker(): Worker {
  const worker = spare ?? new Worker("worker.js", { type: "module" });
  spare = undefined;
  return worker;
}

function keepSpare(): void {
  spare = takeWorker();
  spare.onerror = () => (spare = undefined);
}

/** The answer, or `null` after an error, which `onProgress` has heard of. It rejects with the reason of `signal`. */
export async function runJob<T extends Task>(
  task: T,
  work: Work,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Answers[T["kind"]] | null> {
  try {
    const module = await (compiled ??= compile());
    signal.throwIfAborted();
    return (await supervise({ module, task, work }, signal, onProgress)) as Answers[T["kind"]] | null;
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof Breakdown)) throw error;
    onProgress({ kind: "message", message: { level: "error", text: error.message, place: null } });
    return null;
  }
}

async function supervise(order: Order, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<unknown> {
  const worker = takeWorker();
  try {
    return await new Promise((resolve, reject) => {
      /** A run is deterministic, so one that was not suspended gets to the same place on the same replies. */
      const repeat = (reply: Reply) => {
        worker.terminate();
        if (!signal.aborted) resolve(supervise({ ...order, replies: [...(order.replies ?? []), reply] }, signal, onProgress));
      };
      signal.onabort = () => reject(signal.reason as Error);
      worker.onerror = () => reject(notLoaded("worker.js", "it did not start"));
      worker.onmessage = ({ data }: MessageEvent<Report>) => {
        if (signal.aborted) return;
        switch (data.kind) {
          case "answer":
            keepSpare();
            return resolve(data.answer);
          case "death":
            return reject(new Breakdown("the playground's worker died", data.cause, "run it again, or try it with the `brainfold` command"));
          case "question":
            keepSpare();
            return onProgress({ kind: "waiting", reply: data.isSuspended ? (reply) => worker.postMessage(reply) : repeat });
          default:
            return onProgress(data);
        }
      };
      worker.postMessage(order);
    });
  } finally {
    worker.terminate();
  }
}
