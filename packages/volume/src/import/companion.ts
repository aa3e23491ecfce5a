// Finds a file that another one names, such as the raw data of an info file.
import { NdError } from "ndvec";
import { remoteUrl, type Source } from "ndvec/io";
import { disk } from "#disk";
import type { OpenContext } from "../image/contract.ts";
import { normalizedName, splitPath } from "../series/name.ts";
import { InputFile } from "./input-file.ts";
import type { VolumeOpenOptions } from "./options.ts";

function beside({ source, path }: InputFile, name: string): { source: Source; isOutside: boolean } | undefined {
  if (path !== undefined) return disk.beside(path, name);
  const url = remoteUrl(source);
  if (!url) return undefined;
  // Only a path is taken from the text, so a request with the caller's headers never goes to another server.
  const steps = new TextDecoder().decode(new TextEncoder().encode(name)).split(/[/\\]+/);
  const target = new URL(steps.map(encodeURIComponent).join("/"), url);
  return { source: target, isOutside: !target.pathname.startsWith(new URL(".", url).pathname) };
}

function lastPart(name: string): string {
  return normalizedName(name.split(/[/\\]/).at(-1) as string);
}

/** The methods of an `OpenContext` that reach the files beside `file`, on disk or in the list `given`. */
export function accessToNeighbours(
  file: InputFile,
  given: readonly InputFile[],
  options: VolumeOpenOptions,
): Pick<OpenContext, "neighbours" | "file"> & {
  companion(name: string, role: string, options?: { asStored?: boolean }): InputFile;
} {
  let listed: Map<string, InputFile> | undefined;
  const companion = (name: string, role: string, { asStored = false } = {}): InputFile => {
    listed ??= new Map(
      given.flatMap((other) => (other.path ? [] : [[lastPart(other.name), other] as const])).reverse(),
    );
    const inList = listed.get(lastPart(name));
    const found = inList ? { source: inList.source, isOutside: false } : beside(file, name);
    const what = `${role}, ${JSON.stringify(name)},`;
    if (!found) throw new NdError("not-found", `${what} must be given with it in a list`);
    if (found.isOutside && !options.allowOutsideFolder) {
      throw new NdError("unsupported", `${what} is outside its folder; the allowOutsideFolder option allows that`);
    }
    // Raw data can start with any bytes, those of gzip too.
    return new InputFile(found.source, { ...options, gunzip: !asStored && /\.gz$/i.test(name) });
  };
  const { path } = file;
  const neighbours = (): string[] =>
    path === undefined ? given.map(({ name }) => name) : disk.list(splitPath(path)[0] || ".");
  const isAlone = path === undefined && given.length < 2 && !remoteUrl(file.source);
  return { file, companion, neighbours: isAlone ? undefined : neighbours };
}
