import { formatFor } from "@x/formats";
import { OptionError } from "ndvec/format";
import type { Outcome } from "../batch/convert-task.ts";
import { type Job, planBatch, type Shard } from "../batch/plan-batch.ts";
import { runJobs } from "../batch/run-jobs.ts";
import { type ConvertFlags, convertFile, unlessThere } from "../files/convert-file.ts";
import { standardOutput } from "../files/standard-streams.ts";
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

/** Prints the warnings or the error of one input. Returns its outcome, with the input's name added to the error. */
function reportOutcome({ name }: Job, outcome: Outcome): Outcome {
  const withName = (message: string): string => (message.startsWith(`${name}:`) ? message : `${name}: ${message}`);
  if (outcome.error === undefined) {
    for (const message of outcome.warnings) warn(withName(message));
    return outcome;
  }
  const error = withName(outcome.error);
  complain(error);
  return { ...outcome, error };
}

async function runBatch(args: string[], flags: Flags): Promise<number> {
  const { outDir, to, list } = flags;
  if (outDir === undefined || to === undefined) throw new OptionError("many files need both --out-dir and --to");
  const sources = args.concat(list === undefined ? [] : await (await import("../batch/list-file.ts")).readList(list));
  if (sources.length === 0) throw new OptionError("there is nothing to convert: name files, or give a --list of them");
  if (sources.includes("-")) throw new OptionError("stdin has no name for --out-dir; --list - reads names from it");
  // This throws for an unknown --to, before any file is converted.
  formatFor(planBatch(["x"], outDir, to)[0].target);
  const jobs = planBatch(sources, outDir, to, flags.shard);
  const { onWarning: _, ...jobFlags } = flags;
  const counts = { converted: 0, skipped: 0, failed: 0 };
  await interruptible(async (signal) => {
    let done = 0;
    for await (const result of runJobs(jobs, { sources, outDir, flags: jobFlags, signal })) {
      const job = jobs[done++];
      const outcome = reportOutcome(job, result);
      counts[outcome.status]++;
      // The exit status is set before printing, since a closed pipe ends the process and leaves the batch unfinished.
      process.exitCode = counts.failed > 0 || done < jobs.length ? 1 : 0;
      if (flags.json) await print([toJson({ input: job.name, output: job.target, ...outcome })]);
    }
  });
  const totals = Object.entries(counts).map(([status, count]) => `${count} ${status}`);
  note(totals.join(", "));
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
  const isBatch = [flags.outDir, flags.list].some((flag) => flag !== undefined);
  // Outside a batch, --shard picks a share of the one output. Another task may have created that output already, so it
  // is never skipped for existing.
  if (!isBatch && flags.shard && flags.to === undefined)
    Object.assign(flags, { share: flags.shard, skipExisting: false });
  if (!isBatch && !flags.shard && args.length === 2 && args[1] === "-") return runToStdout(args[0], flags);
  if (isBatch || flags.to !== undefined) return runBatch(args, flags);
  if (args.length !== 2) throw new OptionError("give one input and one output, or many inputs with --out-dir and --to");
  const result = await interruptible((signal) => unlessThere(args[0], args[1], { ...flags, signal }));
  for (const { what } of result?.losses ?? []) flags.onWarning(what);
  if (flags.json) await print([toJson({ output: args[1], status: result ? "converted" : "skipped", ...result })]);
  return 0;
}
