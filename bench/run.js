// Runs the benchmark rows beside their peers. See README.md.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measureRow } from "./harness/measure.js";
import { describeMachine, printRow, printSummary } from "./harness/report.js";

const { values: flags, positionals: prefixes } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string" },
    dir: { type: "string" },
    json: { type: "string" },
    list: { type: "boolean" },
    "no-others": { type: "boolean" },
  },
});

const rows = [];
for (const file of readdirSync(new URL("rows", import.meta.url)).sort()) {
  const url = new URL(`rows/${file}`, import.meta.url).href;
  for (const [name, row] of Object.entries((await import(url)).default)) rows.push({ ...row, name, url });
}
const chosen = rows.filter(({ name }) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix)));
const rounds = flags.rounds === undefined ? undefined : Number(flags.rounds);

if (flags.list) {
  for (const { name, title } of rows) console.log(name.padEnd(28), title);
} else if (chosen.length === 0 || !((rounds ?? 1) >= 1)) {
  console.error("usage: pnpm bench [ROW...] [--rounds N] [--dir DIR] [--json FILE] [--list]");
  process.exitCode = 2;
} else {
  const root = flags.dir ?? join(tmpdir(), `ndx-bench-${process.pid}`);
  const results = [];
  console.log(`${describeMachine()}\n`);
  for (const row of chosen) {
    const dir = join(root, row.name);
    mkdirSync(dir, { recursive: true });
    try {
      results.push(await measureRow(flags["no-others"] ? { ...row, others: {} } : row, { dir, rounds }));
      printRow(results.at(-1));
    } finally {
      if (!flags.dir) rmSync(root, { recursive: true, force: true });
    }
  }
  printSummary(results);
  if (flags.json) writeFileSync(flags.json, JSON.stringify({ machine: describeMachine(), results }, null, 2));
}
