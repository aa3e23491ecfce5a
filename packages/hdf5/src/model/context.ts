import type { NdError } from "ndvec";
import type { Axis } from "ndvec/format";
import type { Tree } from "../groups/tree.ts";
import type { FileSession } from "../session.ts";

/** An open file, and what holds for all its items. */
export interface Context {
  session: FileSession;
  tree: Tree;
  isConverted: boolean;
  /** Whether items give the stored values. */
  raw: boolean;
  /** Why no item can be trusted, if the file has a layout that we do not know. */
  fault?: NdError;
  /** What each dataset of coordinates has given, by its id, since many arrays share one. */
  coordinates: Map<string, Promise<Axis & { length?: number }>>;
  onWarning?(message: string): void;
}

/** Asks about the object at a path. Of a remote file it fetches only what the answer needs, so `call` may run again. */
export async function ask<T>(
  { session, tree }: Pick<Context, "session" | "tree">,
  path: string,
  call: () => T,
): Promise<T> {
  return tree.store.fetching(() => session.now(path, call));
}
