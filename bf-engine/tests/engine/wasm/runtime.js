// Compiles and calls WebAssembly for `node.rs`. A request is four words and some bytes:
//
//   0, the module's number, its length, 0;  the module          no answer
//   1, the module's number, the tape's length, the entry;  the frame's length, the frame and the tape
//                                                               the exit, the frame and the tape
//   2, the module's number, 0, 0                                no answer: it is forgotten

const { readSync, writeSync } = require("node:fs");

const PAGE = 1 << 16;
const memory = new WebAssembly.Memory({ initial: 1 });
const modules = new Map();

function read(bytes) {
  for (let done = 0; done < bytes.length; ) done += readSync(0, bytes, done, bytes.length - done) || process.exit();
  return bytes;
}

function words(count) {
  return new Uint32Array(read(new Uint8Array(4 * count)).buffer);
}

function run(module, tapeLength, entry) {
  const [frameLength] = words(1);
  const length = 4 + frameLength + tapeLength;
  memory.grow(Math.max(0, Math.ceil((length - memory.buffer.byteLength) / PAGE)));
  // The tape ends where the memory does, so that an access past it traps.
  const start = memory.buffer.byteLength - length;
  const bytes = Buffer.from(memory.buffer, start);
  read(bytes.subarray(4));
  bytes.writeUInt32LE(module.run(start + 4, start + 4 + frameLength, entry));
  for (let done = 0; done < length; ) done += writeSync(1, bytes, done);
}

for (;;) {
  const [kind, number, length, entry] = words(4);
  if (kind === 0) {
    const module = new WebAssembly.Module(read(new Uint8Array(length)));
    modules.set(number, new WebAssembly.Instance(module, { engine: { memory } }).exports);
  } else if (kind === 1) {
    run(modules.get(number), length, entry);
  } else {
    modules.delete(number);
  }
}
