// node report.mjs MODULE FILE...
// Prints the module's report on each file.
import { readFileSync } from "node:fs";

const PAGE = 65536;
const [module, ...files] = process.argv.slice(2);

const printed = [];
const print = (start, length) => printed.push(Buffer.from(memory.buffer, start, length).toString());
const { instance } = await WebAssembly.instantiate(readFileSync(module), { host: { print } });
const { memory, report } = instance.exports;

for (const file of files) {
  const text = readFileSync(file);
  const pages = Math.ceil(text.length / PAGE);
  // The text ends where the memory does, so that a read past its end traps.
  const start = (memory.grow(pages) + pages) * PAGE - text.length;
  new Uint8Array(memory.buffer).set(text, start);
  report(start, text.length);
}
process.stdout.write(printed.join(""));
