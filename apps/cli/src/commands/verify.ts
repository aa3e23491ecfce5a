import { type VerifyResult, verify } from "@x/formats";
import { NdError } from "ndvec";
import { OptionError } from "ndvec/format";
import { nameOf } from "ndvec/io";
import { type Choice, chosenPath } from "../files/choose.ts";
import { kindOf, type OpenFlags, withFile } from "../files/open.ts";
import { sourceOf } from "../files/standard-streams.ts";
import { printable } from "../terminal/escape.ts";
import { explain } from "../terminal/explain.ts";
import { toJson } from "../terminal/json.ts";
import { paint, print, progressBar } from "../terminal/output.ts";

type Flags = OpenFlags & Choice & { json?: boolean };

/**
 * Verifies one file. If it cannot be opened, that is returned as a fault, so that the other files are still checked.
 */
async function verifyFile(location: string, flags: Flags): Promise<VerifyResult> {
  try {
    return await withFile(location, flags, (file) =>
      verify(file, { item: chosenPath(file, flags), onProgress: progressBar(file.name) }),
    );
  } catch (error) {
    if (!(error instanceof NdError) || error instanceof OptionError) throw error;
    return { ok: false, faults: [{ item: "/", what: error.message }], unchecked: [], itemCount: 0 };
  }
}

function linesOf(name: string, { ok, faults, unchecked }: VerifyResult): string[] {
  const line = (verdict: string, what: string): string => {
    const cause = explain(new Error(what.startsWith(`${name}: `) ? what.slice(name.length + 2) : what));
    return `${printable(name)}: ${verdict}: ${printable(cause)}`;
  };
  return [
    ...faults.map(({ what }) => line(paint("FAILED", "red", process.stdout), what)),
    ...unchecked.map(({ what }) => line(paint("not checked", "yellow", process.stdout), what)),
    ...(ok ? [`${printable(name)}: ${unchecked.length > 0 ? "the rest is ok" : "ok"}`] : []),
  ];
}

export async function run(locations: string[], flags: Flags): Promise<number> {
  // `*.tif` names every slice of a series. Each is checked alone, since it would otherwise open the whole series.
  const isOneOfMany = (location: string): boolean => locations.length > 1 && kindOf(location) === "file";
  // The exit status starts as a failure, since a closed pipe ends the process and leaves the check unfinished.
  process.exitCode = 1;
  let isDamaged = false;
  for (const location of locations) {
    const result = await verifyFile(location, isOneOfMany(location) ? { ...flags, series: false } : flags);
    const name = nameOf(sourceOf(location));
    isDamaged ||= !result.ok;
    await print(flags.json ? [toJson({ file: name, ...result })] : linesOf(name, result));
  }
  return isDamaged ? 1 : 0;
}
