// Holds a run in a worker until the page replies. `site/wasm` imports `suspend`.
//
// A worker can block only on shared memory, which needs headers that a file server does not send. So
// the browser suspends the WebAssembly's stack (JSPI). Where it cannot, the run is abandoned.

interface Jspi {
  readonly Suspending: new (wait: () => Promise<void>) => unknown;
  readonly promising: (exported: () => void) => () => Promise<void>;
}

const { Suspending, promising } = WebAssembly as Partial<Jspi>;
let release: (() => void) | undefined;

export const CAN_SUSPEND = Suspending !== undefined;

/** Unwinds a run that cannot be suspended. */
export class Abandoned extends Error {}

export const suspend =
  Suspending === undefined
    ? () => {
        throw new Abandoned();
      }
    : new Suspending(() => new Promise((resolve) => (release = resolve)));

export function resume(): void {
  release?.();
}

/** Calls a function of the WebAssembly so that it may use `suspend`. */
export async function callSuspendable(exported: () => void): Promise<void> {
  await (promising?.(exported) ?? exported)();
}
