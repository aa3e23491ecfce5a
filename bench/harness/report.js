import { availableParallelism, cpus, totalmem } from "node:os";

export function describeMachine() {
  return `${availableParallelism()} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
}

const figure = (value) => (value < 10 ? value.toFixed(2) : value.toFixed(0));

function line(label, ...cells) {
  console.log(`  ${label.padEnd(28)}${cells.map((cell) => cell.padStart(11)).join("")}`);
}

export function printRow({ name, title, results }) {
  console.log(`${name}: ${title}`);
  line(`${results[0].rounds} rounds`, "ratio", "ms", "CPU ms", "first ms", "peak MiB");
  for (const { name, agrees, ratio, ms, cpuMs, firstMs, peakMiB } of results) {
    line(`  ${name}${agrees ? "" : " (wrong result)"}`, ...[ratio, ms, cpuMs, firstMs, peakMiB].map(figure));
  }
  console.log();
}

export function printSummary(rows) {
  line("row", "target", "ratio", "most MiB", "peak MiB", "");
  for (const {
    name,
    target,
    peakMiB,
    results: [ours],
  } of rows) {
    const isMet = ours.ratio <= (target ?? Infinity) && ours.peakMiB <= (peakMiB ?? Infinity);
    const cells = [target, ours.ratio, peakMiB, ours.peakMiB].map((value) => (value ? figure(value) : "-"));
    line(name, ...cells, isMet ? "" : "MISSED");
  }
  const logs = rows.filter(({ name }) => name.startsWith("everyday-")).map(({ results }) => Math.log(results[0].ratio));
  const mean = Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
  if (logs.length > 1) console.log(`\nThe geometric mean of ${logs.length} everyday rows is ${figure(mean)}.`);
}
