import { NdError } from "ndvec";
import { openSource, resolveLimits } from "ndvec/io";
import { disk } from "#disk";
import { codecOf, sniff } from "../file-types/find.ts";
import { describe, listed } from "../image/faults.ts";
import { groupBy, type ParsedName, splitPath } from "../series/name.ts";
import { inItsFolder, matching, type Pattern } from "../series/pattern.ts";
import type { ExportOptions } from "./options.ts";

/** The format, size and type of a file that is laid out as our writers do it. Any other file has none. */
async function kindOfOwnFile(path: string): Promise<string | undefined> {
  try {
    const source = await openSource(path);
    try {
      const fileType = await sniff(source);
      if (!fileType) return undefined;
      const codec = await codecOf(fileType);
      if (!codec.wasWrittenByUs) return undefined;
      const image = await codec.open(source, { limits: resolveLimits(), warn() {} });
      return (await codec.wasWrittenByUs(source, image)) ? `${fileType} ${image.pages} ${describe(image)}` : undefined;
    } finally {
      await source.close();
    }
  } catch (error) {
    if (error instanceof NdError && error.code !== "io") return undefined;
    throw error;
  }
}

/**
 * The files that an earlier export wrote: their numbers run from 0 with one width and no gap, and they are all of our
 * making and of one kind.
 */
async function earlierExport(folder: string, names: readonly ParsedName[]): Promise<Set<string>> {
  const exported = new Set<string>();
  const plain = names.filter(({ numerals }) => numerals.every(({ sign, fraction }) => !sign && !fraction));
  const spelling = ({ name }: ParsedName): string => name.replace(/\d/g, "0");
  for (const alike of groupBy(plain, spelling)) {
    const kinds = new Map<string, string | undefined>();
    // With one width, the order of the names is that of their numbers.
    for (const { name, numerals } of alike.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const place = numerals.map(({ whole }) => Number(whole));
      const before = place.flatMap((number, i) => (number > 0 ? [kinds.get(place.with(i, number - 1).join())] : []));
      if (before.includes(undefined)) continue;
      const kind = await kindOfOwnFile(folder + name);
      if (!kind || before.some((other) => other !== kind)) continue;
      kinds.set(place.join(), kind);
      exported.add(name);
    }
  }
  return exported;
}

/** The files that are there and would be read as part of the series once `files` are written. */
export function presentMembers(pattern: Pattern, files: readonly string[]): ParsedName[] {
  const [folder, local] = inItsFolder(pattern);
  const present = new Set(disk.list(folder || "."));
  const after = new Set([...present, ...files.map((path) => splitPath(path)[1])]);
  return matching([...after], local).names.filter(({ name }) => present.has(name));
}

/**
 * The slices of an earlier export that would mix in with `files`. Throws `exists` unless the options allow their
 * removal, and always for a file that no export wrote.
 */
export async function leftovers(
  pattern: Pattern,
  files: readonly string[],
  { overwrite, replace }: ExportOptions,
): Promise<string[]> {
  const [folder] = inItsFolder(pattern);
  const refuse = (reason: string): never => {
    throw new NdError("exists", `${pattern.shown}: ${reason}`);
  };
  const present = presentMembers(pattern, files);
  const paths = (names: readonly ParsedName[]): string[] => names.map(({ name }) => folder + name).sort();
  if (present.length > 0 && overwrite === false) refuse(`these exist: ${listed(paths(present))}`);
  const written = new Set(files);
  const left = present.filter(({ name }) => !written.has(folder + name));
  if (left.length === 0) return [];
  const exported = await earlierExport(folder, present);
  const unrelated = paths(left.filter(({ name }) => !exported.has(name)));
  if (unrelated.length > 0) {
    refuse(
      `${listed(unrelated)} would mix in, and only an earlier export is replaced; move that, or choose another name`,
    );
  }
  if (!replace) {
    refuse(`slices of an earlier export would mix in (${listed(paths(left))}); the replace option removes them`);
  }
  return paths(left);
}
