import { availableParallelism, cpus, totalmem } from "node:os";

export function describeMachine() {
  return `${availableParallelism()} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
}

const figure = (value) => (value < 10 ? value.toFixed(2) : value.toFixed(0));

function line(label, ...cells) {
  console.log(`  ${label.padEnd(28)}${cells.map((cell) => cell.padStart(11)).join("")}`);
}

export function printRow({ name, title, settings }) {
  console.log(`${name}: ${title}`);
  for (const [setting, results] of Object.entries(settings)) {
    line(`${setting} pages, ${results[0].rounds} rounds`, "ratio", "ms", "CPU ms", "first ms", "peak MiB");
    for (const { name, agrees, ratio, ms, cpuMs, firstMs, peakMiB } of results) {
      line(`  ${name}${agrees ? "" : " (wrong result)"}`, ...[ratio, ms, cpuMs, firstMs, peakMiB].map(figure));
    }
  }
  console.log();
}

/** Targets are judged with huge pages. */
export function printSummary(rows) {
  line("row", "target", "huge", "default", "");
  for (const { name, target, peakMiB = Infinity, settings } of rows) {
    const [huge, plain] = [settings.huge?.[0], settings.default?.[0]];
    const verdict = huge && target ? (huge.ratio <= target && huge.peakMiB <= peakMiB ? "met" : "MISSED") : "";
    line(
      name,
      target ? figure(target) : "-",
      ...[huge, plain].map((ours) => (ours ? figure(ours.ratio) : "-")),
      verdict,
    );
  }
}
