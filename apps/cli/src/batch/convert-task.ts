// One conversion of a batch. It prints nothing, so that any thread can run it.
import type { Loss } from "@x/formats";
import type { Task } from "ndvec/io";
import { type ConvertFlags, unlessThere } from "../files/convert-file.ts";
import { kindOf } from "../files/open.ts";
import { explain } from "../terminal/explain.ts";
import { type Job, SERIES_FIELD } from "./plan-batch.ts";

/** The flags of a batch, which `postMessage` can carry unless they have a signal. */
export type JobFlags = Omit<ConvertFlags, "onWarning">;

/** What became of one input of a batch. */
export interface Outcome {
  status: "converted" | "skipped" | "failed";
  error?: string;
  warnings: string[];
  losses: Loss[];
}

export async function runJob({ source, target }: Job, flags: JobFlags): Promise<Outcome> {
  const warnings = new Set<string>();
  // `*.tif` names every slice of a series, and each would bring the whole series.
  const series = source.search(SERIES_FIELD) >= 0 || kindOf(source) === "folder" ? flags.series : false;
  try {
    const result = await unlessThere(source, target, { ...flags, series, onWarning: (text) => warnings.add(text) });
    if (!result) return { status: "skipped", warnings: [], losses: [] };
    for (const { what } of result.losses) warnings.add(what);
    return { status: "converted", warnings: [...warnings], losses: result.losses };
  } catch (cause) {
    flags.signal?.throwIfAborted();
    return { status: "failed", error: explain(cause), warnings: [...warnings], losses: [] };
  }
}

/** The inputs of the process's one batch, which each thread decodes once. */
let inputs: string[] | undefined;

/** `sources` is the JSON of all the batch's inputs, none of which an output may replace. Threads share these bytes. */
export const convertTask: Task<{ job: Job; flags: JobFlags; sources: Uint8Array }, Outcome> = {
  base: import.meta.url,
  module: "./convert-task.js",
  name: "convertTask",
  run({ job, flags, sources }) {
    inputs ??= JSON.parse(Buffer.from(sources).toString()) as string[];
    return runJob(job, { ...flags, protect: inputs });
  },
};
