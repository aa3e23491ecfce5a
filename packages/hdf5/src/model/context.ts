import type { NdError } from "ndvec";
import type { AxisCoordinates } from "ndvec/format";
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
  /** The axis that each dataset of coordinates describes, cached by its id since many arrays share one. */
  coordinates: Map<string, Promise<AxisCoordinates & { length?: number }>>;
  onWarning?(message: string): void;
}

/**
 * Runs a synchronous query about the object at a path. It is repeated until a remote file has sent the bytes that it
 * needs.
 */
export async function queryObject<T>(
  { session, tree }: Pick<Context, "session" | "tree">,
  path: string,
  call: () => T,
): Promise<T> {
  return tree.store.fetching(() => session.now(path, call));
}
