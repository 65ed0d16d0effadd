// What passes between the page, a worker and the WebAssembly, whose side is in `site/wasm`.

import type { Bytes, Options, Work } from "./work.ts";

/** A browser has less memory to spare than a compiler. The steps are the macros' own. */
export const DEFAULT_LIMITS: Options = { max_steps: "100_000_000_000", max_tape: "16_777_216", max_output: "1_048_576" };

/** A recording for the stepper. The viewer asks for another in the same form. */
export interface Trace {
  readonly kind: "trace";
  readonly unit?: "line" | "command";
  readonly length?: number;
  /** `LINE` or `LINE:COLUMN`, or `null` for the start of the run. */
  readonly from: string | null;
  readonly visit: number;
}

export type Task =
  | Trace
  /** A run that `waits` asks for more when it has read all of its input. Any other meets the end. */
  | { readonly kind: "run"; readonly waits?: boolean }
  /** Without `isText`, the start of a run decides whether the output is UTF-8. */
  | { readonly kind: "call"; readonly isText?: boolean | undefined }
  | { readonly kind: "commands" | "explain" | "expand" };

/** What the player has typed, or `null` for the end of the input. */
export type Reply = Bytes | null;

/** The answer to each kind of task. */
export interface Answers {
  /** The steps. */
  run: number;
  /** The Brainfuck, and for each of its rows the line that it came from. */
  commands: { text: string; lines: (number | null)[] };
  explain: string;
  /** A whole HTML page. */
  trace: string;
  call: string;
  expand: { name: string; line: number; code: string | null }[];
}

/** A line, and a character in it. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Message {
  readonly level: "error" | "warning";
  readonly text: string;
  readonly place: { readonly start: Position; readonly end: Position } | null;
}

export interface Order {
  readonly module: WebAssembly.Module;
  readonly task: Task;
  readonly work: Work;
  /** What the player told an earlier worker. This one reports nothing until it has read them all again. */
  readonly replies?: readonly Reply[];
}

export type Report =
  | { readonly kind: "progress"; readonly steps: number; readonly output: Bytes }
  | { readonly kind: "message"; readonly message: Message }
  /** The run needs a reply. If it could not be suspended it has ended, and must start again. */
  | { readonly kind: "question"; readonly isSuspended: boolean }
  /** A run that does not wait has read past its input. */
  | { readonly kind: "end of input" }
  /** The run has met a limit after the end of its input, so it probably needs more. */
  | { readonly kind: "starved" }
  | { readonly kind: "answer"; readonly answer: unknown }
  | { readonly kind: "death"; readonly cause: string };
