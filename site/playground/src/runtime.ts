// Compiles the modules that the engine makes of hot code. `site/wasm` imports this.

/** Gives nothing in a browser that lacks vectors or tail calls, and the engine goes on interpreting. */
export function instantiate(module: Uint8Array<ArrayBuffer>, memory: WebAssembly.Memory): WebAssembly.Exports | undefined {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(module), { engine: { memory } }).exports;
  } catch (error) {
    console.warn("hot code stays interpreted:", error);
    return undefined;
  }
}
