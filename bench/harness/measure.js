import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startContender, startPython } from "./contender.js";

/** A job of a few milliseconds is at the mercy of one interruption, so it gets more rounds. */
const ROUNDS = { fewest: 5, most: 41, enoughMs: 1000 };

/** Whether our job has had its timed rounds: as many as were asked for, or else enough. */
function isDone([, ...timed], asked) {
  if (asked !== undefined) return timed.length >= asked;
  const ms = timed.reduce((sum, run) => sum + run.ms, 0);
  return timed.length >= ROUNDS.most || (timed.length >= ROUNDS.fewest && ms >= ROUNDS.enoughMs);
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function callPython(job, dir) {
  const python = startPython();
  try {
    return await python.ask({ job, dir, digest: true });
  } finally {
    python.stop();
  }
}

function entrants(row) {
  const group = (role) =>
    Object.entries(row[role] ?? {}).map(([name, job]) => ({ name, role, job, path: [role, name] }));
  const single = (role) => (row[role] ? [{ name: role, role, job: row[role], path: [role] }] : []);
  return [...single("ours"), ...group("peers"), ...group("others"), ...single("floor")];
}

function runAfresh(entrant, dir, digest) {
  rmSync(join(dir, "out"), { recursive: true, force: true });
  mkdirSync(join(dir, "out"));
  return entrant.run(digest);
}

/** Runs jobs in turns. Each round starts with another, since a job inherits the free memory of the one before it. */
async function takeTurns(row, dir, field, isOver) {
  const running = field.map((entrant) => ({ ...entrant, ...startContender({ ...entrant, row, dir }) }));
  try {
    // Round 0 warms the page cache and the compilers, and gives the results that are compared.
    for (let round = 0; !isOver(round); round++) {
      const first = round % running.length;
      for (const entrant of [...running.slice(first), ...running.slice(0, first)]) {
        if (row.isPrimed && round > 0) await runAfresh(entrant, dir, false);
        const run = await runAfresh(entrant, dir, round === 0);
        if (round === 0 && row.readBack && entrant.role !== "floor")
          run.digest = (await callPython(row.readBack, dir)).digest;
        entrant.runs.push(run);
      }
    }
  } finally {
    for (const entrant of running) entrant.stop();
  }
}

async function race(row, dir, rounds) {
  const field = entrants(row).map((entrant) => ({ ...entrant, runs: [] }));
  const setsRatio = ({ role }) => role === "ours" || role === "peers";
  await takeTurns(row, dir, field.filter(setsRatio), () => isDone(field[0].runs, rounds));
  // The others come afterwards: they fill small pages, which breaks up the huge ones that the next job would get.
  const others = field.filter((entrant) => !setsRatio(entrant));
  await takeTurns(row, dir, others, (round) => round > (rounds ?? ROUNDS.fewest));
  const expected = field[0].runs[0].digest;
  const results = field.map(({ name, role, runs: [first, ...timed] }) => ({
    name,
    role,
    ms: median(timed.map((run) => run.ms)),
    cpuMs: median(timed.map((run) => run.cpuMs)),
    rounds: timed.length,
    firstMs: first.ms,
    peakMiB: first.peakMiB,
    agrees: role === "floor" || (first.digest === expected && (expected !== null || row.noResult === true)),
  }));
  const peers = results.filter(({ role }) => role === "peers");
  const other = peers.find(({ agrees }) => !agrees);
  if (other) throw new Error(`${row.name}: our result is not that of ${other.name}`);
  const best = Math.min(...peers.map(({ ms }) => ms));
  return results.map((result) => ({ ...result, ratio: result.ms / best }));
}

/** Makes a row's inputs, unless `dir` has them, and runs its jobs in turns. */
export async function measureRow(row, { dir, rounds }) {
  if (!existsSync(join(dir, "ready"))) {
    await (typeof row.prepare === "string" ? callPython(row.prepare, dir) : row.prepare?.(dir));
    writeFileSync(join(dir, "ready"), "");
  }
  const results = await race(row, dir, rounds ?? row.rounds);
  rmSync(join(dir, "out"), { recursive: true, force: true });
  return { name: row.name, title: row.title, target: row.target, peakMiB: row.peakMiB, results };
}
