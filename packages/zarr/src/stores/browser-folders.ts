import type { Folders } from "./store.ts";

/** A browser has no paths. */
export const folders: Folders | undefined = undefined;
