// The menu's programs.

import banner from "../../../examples/banner/src/banner.b";
import collatz from "../../../examples/languages/collatz.bfx";
import fraction from "../../../examples/languages/fraction.bfun";
import interpreter from "../../../examples/languages/interpreter.basm";
import primes from "../../../examples/languages/primes.bfun";
import sort from "../../../examples/languages/sort.bfun";
import compiled from "../examples/compiled.rs";
import endless from "../examples/endless.b";
import factorials from "../examples/factorials.bfasm";
import greeting from "../examples/greeting.b";
import items from "../examples/items.rs";
import mandelbrot from "../examples/mandelbrot.bfun";
import powers from "../examples/powers.letters";
import reverse from "../examples/reverse.b";
import table from "../examples/table.rs";
import { INPUTS } from "./inputs.ts";
import { makeWork, type Work } from "./work.ts";

export const FIRST_EXAMPLE = makeWork("bf", greeting, INPUTS["greeting.b"]);

export const EXAMPLES: ReadonlyMap<string, Work> = new Map([
  ["A greeting", FIRST_EXAMPLE],
  ["Reverse the input", makeWork("bf", reverse, INPUTS["reverse.b"])],
  ["A frame of stars", makeWork("bf", banner, INPUTS["banner.b"])],
  ["A loop that never ends", makeWork("bf", endless)],
  ["Powers of two", makeWork("letters", powers, "", { cells: "u16" })],
  ["A Brainfuck interpreter", makeWork("basm", interpreter, INPUTS["interpreter.basm"])],
  ["Collatz sequences", makeWork("brainfix", collatz, INPUTS["collatz.bfx"])],
  ["Primes", makeWork("pythonic", primes, INPUTS["primes.bfun"])],
  ["Quicksort", makeWork("pythonic", sort, INPUTS["sort.bfun"])],
  ["A class of fractions", makeWork("pythonic", fraction)],
  ["The Mandelbrot set", makeWork("pythonic", mandelbrot)],
  ["Factorials", makeWork("bfasm", factorials)],
  ["A string and a table", makeWork("rust", table)],
  ["A generated enum", makeWork("rust", items)],
  ["A compiled program", makeWork("rust", compiled)],
]);
