// All that a user has entered, which is what a link holds.

/** Each value of the macros' `lang`, and `rust` for text that calls the macros. */
export const LANGUAGES = {
  bf: "Brainfuck",
  letters: "Letters",
  basm: "basm",
  brainfix: "BrainFix",
  pythonic: "Pythonic",
  bfasm: "CPU assembly",
  rust: "Rust macro call",
} as const;

/** The options, each with the words that it takes, the default first. One with no words takes a number. */
export const OPTIONS = {
  cells: ["u8", "u16", "u32"],
  eof: ["zero", "unchanged", "max", "error"],
  overflow: ["wrap", "saturate"],
  read: ["bytes", "decimal"],
  debug: ["false", "true"],
  warnings: ["deny", "warn", "allow"],
  faults: ["error", "print"],
  max_steps: [],
  max_tape: [],
  max_output: [],
} as const satisfies Record<string, readonly string[]>;

export type Language = keyof typeof LANGUAGES;
export type OptionName = keyof typeof OPTIONS;
/** The options that were set, each as a macro call spells it. */
export type Options = Partial<Record<OptionName, string>>;
export type Bytes = Uint8Array<ArrayBuffer>;

export interface Work {
  readonly lang: Language;
  readonly program: string;
  readonly options: Options;
  readonly input: Bytes;
}

export function isLanguage(word: string): word is Language {
  return Object.hasOwn(LANGUAGES, word);
}

export function isOption(word: string): word is OptionName {
  return Object.hasOwn(OPTIONS, word);
}

/** A program with a text as its input. */
export function makeWork(lang: Language, program: string, input = "", options: Options = {}): Work {
  return { lang, program, options, input: new TextEncoder().encode(input) };
}
