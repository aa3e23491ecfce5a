import { statSync } from "node:fs";
import { type OpenOptions, open } from "@x/formats";
import { AmbiguousItemError, type DataFile } from "ndvec/format";
import { flagFor } from "./stable-names.ts";
import { sourceOf } from "./standard-streams.ts";

/** The flags that say how a file is opened, and where its warnings go. */
export interface OpenFlags extends OpenOptions {
  onWarning(message: string): void;
}

export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

/** Works with a file. Where it has several items for one, the error lists the flags that would choose. */
export async function withFile<T>(location: string, flags: OpenFlags, use: (file: DataFile) => Promise<T>): Promise<T> {
  const file = await open(sourceOf(location), flags);
  try {
    return await use(file);
  } catch (error) {
    if (!(error instanceof AmbiguousItemError) || error.file !== file.name) throw error;
    throw new AmbiguousItemError(file.name, error.items, (item) => flagFor(file, item));
  } finally {
    await file.close();
  }
}
