// The form of the machine's options.

import { byId, element } from "./dom.ts";
import { DEFAULT_LIMITS } from "./protocol.ts";
import { OPTIONS, type OptionName, type Options } from "./work.ts";

const MEANINGS: Record<OptionName, string> = {
  cells: "The width of a cell",
  eof: "What “,” does at the end of the input",
  overflow: "What + and - do at the ends of a cell's range",
  read: "What one “,” takes",
  debug: "Whether # shows the machine's state",
  warnings: "What to do with text that is probably a mistake",
  faults: "Whether a fault in Pythonic or BrainFix fails the run",
  max_steps: "The most steps of a run",
  max_tape: "The most cells of tape",
  max_output: "The most bytes of output",
};

type Field = HTMLInputElement | HTMLSelectElement;

export class OptionsForm {
  readonly #fields = new Map<OptionName, Field>();

  constructor(onEdit: (options: Options) => void) {
    for (const name of Object.keys(OPTIONS) as OptionName[]) {
      const field = makeField(name);
      field.name = name;
      field.oninput = () => {
        const options = this.#read();
        summarize(options);
        onEdit(options);
      };
      this.#fields.set(name, field);
      byId("fields").append(element("label", {}, element("code", {}, name), field, element("small", {}, MEANINGS[name])));
    }
  }

  show(options: Options): void {
    for (const [name, field] of this.#fields) field.value = options[name] ?? whenUnset(name);
    summarize(options);
  }

  #read(): Options {
    const values = [...this.#fields].map(([name, field]) => [name, field.value.trim()] as const);
    return Object.fromEntries(values.filter(([name, value]) => value !== whenUnset(name)));
  }
}

function makeField(name: OptionName): Field {
  const limit = DEFAULT_LIMITS[name];
  if (limit !== undefined) return element("input", { placeholder: limit, inputMode: "numeric", autocomplete: "off" });
  return element("select", {}, ...OPTIONS[name].map((word) => new Option(word)));
}

function whenUnset(name: OptionName): string {
  return OPTIONS[name][0] ?? "";
}

function summarize(options: Options): void {
  const settings = Object.entries(options).map(([name, value]) => `${name} = ${value}`);
  byId("set-options").textContent = settings.join(", ");
}
