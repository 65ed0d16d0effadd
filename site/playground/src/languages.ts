// Colours and indentation for each language. These are patterns for words, and judge nothing: the compilers do that.

import { type IndentContext, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import type { Language } from "./work.ts";

type Token = "comment" | "keyword" | "string" | "number" | "typeName" | "variableName";
/** With `until`, the token goes on to the end of that pattern, which may be on a later line. */
type Rule = readonly [start: RegExp, token: Token, until?: RegExp];

const NUMBER: Rule = [/^\d\w*/, "number"];
const NAME: Rule = [/^[\w$]+/, "variableName"];
const CHARACTER: Rule = [/^'(\\.|[^\\'])'/u, "string"];
const STRING: Rule = [/^"(\\.|[^\\"])*"?/, "string"];
const SLASHES: Rule = [/^\/\/.*/, "comment"];
const HASH: Rule = [/^#.*/, "comment"];
const BLOCK_COMMENT: Rule = [/^\/\*/, "comment", /^.*?\*\//];

function keywords(words: string): Rule {
  return [new RegExp(`^(${words.replaceAll(" ", "|")})\\b`), "keyword"];
}

/** Arithmetic, moves, input and output, and loops each have a colour. */
function commands(arithmetic: RegExp, moves: RegExp, streams: RegExp, loops: RegExp): Rule[] {
  return [[arithmetic, "number"], [moves, "typeName"], [streams, "string"], [loops, "keyword"], [/^./, "comment"]];
}

const RULES: Record<Language, readonly Rule[]> = {
  bf: commands(/^[+-]+/, /^[<>]+/, /^[.,]+/, /^[[\]]/),
  letters: commands(/^[ID]+/, /^[RL]+/, /^[AGOQS]+/, /^[BE]/),
  basm: [
    SLASHES, STRING, CHARACTER, NUMBER, [/^@\w+/, "typeName"],
    keywords("main setup ZERO INCR DECR ADDP SUBP COPY IN OUT WHNE LSTR PSTR RAW BBOX ASUM INLN ALIS"), NAME,
  ],
  brainfix: [
    SLASHES, BLOCK_COMMENT, STRING, CHARACTER, NUMBER,
    keywords("function if else for array scan print printc printd prints"), NAME,
  ],
  pythonic: [
    HASH, [/^f(?=")/, "string"], STRING, CHARACTER, NUMBER,
    keywords("import func variadic class this if else while for in break continue return global and or end"),
    [/^[\w$]+(?=\()/, "typeName"], NAME,
  ],
  bfasm: [HASH, STRING, CHARACTER, NUMBER, [/^@?\w+(\[\d+\])?:/, "typeName"], [/^\.?[a-z]+(?= +[^\s#])/, "keyword"], NAME],
  rust: [
    SLASHES, BLOCK_COMMENT, [/^b?r#"/, "string", /^.*?"#/], [/^b?"/, "string", /^(\\.|[^\\"])*"/], CHARACTER, NUMBER,
    keywords("as const static let mut fn pub use mod enum struct impl if else match while loop for in break return"),
    [/^\w+!/, "typeName"], NAME,
  ],
};

/** On a much longer line, the pattern of a string would overflow the stack. */
const MAX_LINE = 100_000;

interface State {
  /** The rule of a token that began on an earlier line. */
  open: Rule | undefined;
  block: Block | undefined;
  /** Whether nothing has followed the bracket that opened `block`. */
  isEmpty: boolean;
}

/** A bracket that is not closed yet, with the indentation of its line. */
interface Block {
  readonly indent: number;
  readonly outer: Block | undefined;
}

const OPENER = /^[{[(]$/;
const CLOSER = /^\s*[}\])]$/;

function nextToken(rules: readonly Rule[], stream: StringStream, state: State): Token | null {
  if (stream.string.length > MAX_LINE) {
    stream.skipToEnd();
    return null;
  }
  const rule = state.open ?? rules.find(([start]) => stream.match(start));
  if (rule === undefined) {
    stream.next();
    return null;
  }
  const [, token, until] = rule;
  state.open = until === undefined || stream.match(until) ? undefined : rule;
  if (state.open !== undefined) stream.skipToEnd();
  return token;
}

function followBlocks(stream: StringStream, state: State): void {
  const text = stream.current();
  if (text.trim() !== "") state.isEmpty = OPENER.test(text);
  if (OPENER.test(text)) state.block = { indent: stream.indentation(), outer: state.block };
  if (CLOSER.test(text)) state.block = state.block?.outer;
}

/** `null` keeps the indentation of the line before. */
function indent({ block, isEmpty }: State, line: string, { unit }: IndentContext): number | null {
  if (block === undefined) return null;
  if (CLOSER.test(line.charAt(0))) return block.indent;
  return isEmpty ? block.indent + unit : null;
}

export function highlighting(lang: Language): Extension {
  const language = StreamLanguage.define<State>({
    startState: () => ({ open: undefined, block: undefined, isEmpty: false }),
    token: (stream, state) => {
      const token = nextToken(RULES[lang], stream, state);
      if (token !== "comment") followBlocks(stream, state);
      return token;
    },
    indent,
    languageData: { indentOnInput: CLOSER },
  });
  return [language, syntaxHighlighting(classHighlighter)];
}
