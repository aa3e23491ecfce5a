import type { Disk } from "./contract.ts";

/** A browser writes to no path, so there is nothing to make or to protect. */
export const disk: Disk = { inFolder: (_target, work) => work(), isOneOf: () => false };
