import { formatFor, type Loss } from "@x/formats";
import { OptionError } from "ndvec/format";
import { type Job, planBatch, type Shard } from "../batch/plan-batch.ts";
import { type ConvertFlags, convertFile, unlessThere } from "../files/convert-file.ts";
import { kindOf } from "../files/open.ts";
import { standardOutput } from "../files/standard-streams.ts";
import { explain } from "../terminal/explain.ts";
import { interruptible } from "../terminal/interrupt.ts";
import { toJson } from "../terminal/json.ts";
import { complain, note, print, warn } from "../terminal/output.ts";

interface Flags extends ConvertFlags {
  outDir?: string;
  to?: string;
  list?: string;
  shard?: Shard;
  json?: boolean;
}

/** What became of one input of a batch. */
interface Outcome {
  status: "converted" | "skipped" | "failed";
  error?: string;
  warnings: string[];
  losses: Loss[];
}

async function runJob({ source, name, target }: Job, flags: Flags): Promise<Outcome> {
  const warnings = new Set<string>();
  const withName = (message: string): string => (message.startsWith(`${name}:`) ? message : `${name}: ${message}`);
  // `*.tif` names every slice of a series, and each would bring the whole series.
  const series = /\{[tzc]?\}/.test(source) || kindOf(source) === "folder" ? flags.series : false;
  try {
    const result = await unlessThere(source, target, { ...flags, series, onWarning: (text) => warnings.add(text) });
    if (!result) return { status: "skipped", warnings: [], losses: [] };
    for (const { what } of result.losses) warnings.add(what);
    for (const message of warnings) warn(withName(message));
    return { status: "converted", warnings: [...warnings], losses: result.losses };
  } catch (cause) {
    flags.signal?.throwIfAborted();
    const error = withName(explain(cause));
    complain(error);
    return { status: "failed", error, warnings: [...warnings], losses: [] };
  }
}

async function runBatch(args: string[], flags: Flags): Promise<number> {
  const { outDir, to, list } = flags;
  if (outDir === undefined || to === undefined) throw new OptionError("many files need both --out-dir and --to");
  const sources = args.concat(list === undefined ? [] : await (await import("../batch/list-file.ts")).readList(list));
  if (sources.length === 0) throw new OptionError("there is nothing to convert: name files, or give a --list of them");
  if (sources.includes("-")) throw new OptionError("stdin has no name for --out-dir; --list - reads names from it");
  formatFor(planBatch(["x"], outDir, to)[0].target);
  const jobs = planBatch(sources, outDir, to, flags.shard);
  const counts = { converted: 0, skipped: 0, failed: 0 };
  await interruptible(async (signal) => {
    for (const [index, job] of jobs.entries()) {
      const outcome = await runJob(job, { ...flags, signal, protect: sources });
      counts[outcome.status]++;
      // A closed pipe ends the process while it prints, and then the status must tell that the batch is unfinished.
      process.exitCode = counts.failed > 0 || index < jobs.length - 1 ? 1 : 0;
      if (flags.json) await print([toJson({ input: job.name, output: job.target, ...outcome })]);
    }
  });
  note(
    Object.entries(counts)
      .map(([status, count]) => `${count} ${status}`)
      .join(", "),
  );
  return counts.failed > 0 ? 1 : 0;
}

async function runToStdout(source: string, flags: Flags): Promise<number> {
  if (flags.to === undefined) throw new OptionError("the output - needs --to for its format, as in --to fits");
  const target = standardOutput(flags.to, flags);
  const { losses } = await interruptible((signal) => convertFile(source, target, { ...flags, signal }));
  for (const { what } of losses) flags.onWarning(what);
  return 0;
}

export async function run(args: string[], flags: Flags): Promise<number> {
  if (flags.force && flags.skipExisting) throw new OptionError("--force and --skip-existing contradict each other");
  const isBatch = [flags.outDir, flags.list, flags.shard].some((flag) => flag !== undefined);
  if (!isBatch && args.length === 2 && args[1] === "-") return runToStdout(args[0], flags);
  if (isBatch || flags.to !== undefined) return runBatch(args, flags);
  if (args.length !== 2) throw new OptionError("give one input and one output, or many inputs with --out-dir and --to");
  const result = await interruptible((signal) => unlessThere(args[0], args[1], { ...flags, signal }));
  for (const { what } of result?.losses ?? []) flags.onWarning(what);
  if (flags.json) await print([toJson({ output: args[1], status: result ? "converted" : "skipped", ...result })]);
  return 0;
}
