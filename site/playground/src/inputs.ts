// An input for each of the project's example files that reads, by its name. The menu and the book both use it.

export const INPUTS: Readonly<Partial<Record<string, string>>> = {
  "banner.b": "brainfold",
  "collatz.bfx": "3 6 7 27",
  "greeting.b": "Ada",
  "interpreter.basm": ",[+.,]!HAL",
  "primes.bfun": "100",
  "reverse.b": "stressed",
  "sort.bfun": "17 3 88 42 5 61 29",
};
