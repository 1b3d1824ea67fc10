// node race.mjs ROUNDS FILE MODULE...
// Prints the median MB/s of each module's `sum` on the file, after checking that the sums agree.
import { readFileSync } from "node:fs";

const PAGE = 65536;
// Node optimises a function in the background, once it has run for a while.
const WARMING_MILLISECONDS = 300;

const [rounds, file, ...paths] = process.argv.slice(2);
const text = readFileSync(file);

const runs = paths.map((path) => {
  const { memory, sum } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path))).exports;
  const start = memory.grow(Math.ceil(text.length / PAGE)) * PAGE;
  new Uint8Array(memory.buffer).set(text, start);
  return () => sum(start, text.length);
});

const warm = performance.now() + WARMING_MILLISECONDS;
do {
  const sums = runs.map((run) => run());
  if (new Set(sums).size !== 1) throw new Error(`the engines' results differ on ${file}: ${sums}`);
} while (performance.now() < warm);

const times = runs.map(() => []);
for (let round = 0; round < Number(rounds); round++) {
  for (let turn = 0; turn < runs.length; turn++) {
    const index = (round + turn) % runs.length;
    const start = performance.now();
    runs[index]();
    times[index].push(performance.now() - start);
  }
}
for (const samples of times) {
  samples.sort((a, b) => a - b);
  console.log(text.length / 1000 / samples[samples.length >> 1]);
}
