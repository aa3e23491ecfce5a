import { resolve } from "node:path";
import { FORMATS } from "@x/formats";
import { directorize, getBasename, removeExtension } from "@x/paths";
import { OptionError } from "ndvec/format";
import { nameOf, remoteUrl } from "ndvec/io";
import { kindOf } from "../files/open.ts";

/** What numbers the files of a series in a name. */
export const SERIES_FIELD: RegExp = /\{[tzc]?\}/g;
/** The ending that a packed file has after that of its format. */
const PACKING = /\.(gz|fz|bz2|z|zip)$/i;

export interface Job {
  source: string;
  /** The source as messages show it: a URL has neither credentials nor query. */
  name: string;
  target: string;
}

/** Shard `index` of `count`, from 1. */
export type Shard = [index: number, count: number];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function withoutFolderEnding(name: string): string {
  const endings = FORMATS.flatMap((format) => (format.detectSet && !format.holdsOneArray ? format.extensions : []));
  const ending = endings.find((each) => name.toLowerCase().endsWith(each)) ?? "";
  return name.slice(0, name.length - ending.length);
}

/** An ending gets a dot before it, unless it numbers a series. One that starts with the number gets an underscore. */
function endingFor(to: string): string {
  const field = to.search(SERIES_FIELD);
  if (field >= 0) return field === 0 ? `_${to}` : to;
  return to.startsWith(".") ? to : `.${to}`;
}

function jobFor(source: string, outDir: string, ending: string): Job {
  const url = remoteUrl(source);
  // What a URL's last part decodes to must not lead out of the folder.
  const base = url ? decoded(getBasename(url.pathname)).replace(/[/\\\0]/g, "_") : getBasename(resolve(source));
  // A dot in a folder's name, as in `bone_0.5um`, starts no extension, unless it is that of a format of folders.
  const bare =
    !url && kindOf(source) === "folder" ? withoutFolderEnding(base) : removeExtension(base.replace(PACKING, ""));
  const stem = bare.replace(SERIES_FIELD, "").replace(/^\.+$/, "") || "data";
  return { source, name: nameOf(source), target: directorize(outDir) + stem + ending };
}

/**
 * The jobs of one shard. The whole list is checked and sorted first, so every shard refuses the same clash, and the
 * split does not depend on the order in which a folder was listed.
 */
export function planBatch(
  sources: readonly string[],
  outDir: string,
  to: string,
  [index, count]: Shard = [1, 1],
): Job[] {
  const ending = endingFor(to);
  const byTarget = new Map<string, Job>();
  for (const job of sources.map((source) => jobFor(source, outDir, ending))) {
    // Some file systems tell neither letter case nor Unicode forms apart.
    const key = job.target.normalize().toLowerCase();
    const other = byTarget.get(key);
    if (other)
      throw new OptionError(`${other.name} and ${job.name} would both become ${job.target}; nothing was converted`);
    byTarget.set(key, job);
  }
  const sorted = [...byTarget].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.filter((_, i) => i % count === index - 1).map(([, job]) => job);
}
