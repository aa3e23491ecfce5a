import { NdError } from "ndvec";
import type { ByteSink } from "ndvec/io";
import { host } from "#host";

/**
 * The HDF5 library locks a file for as long as it has it open: shared to read it, exclusively to write it. This throws
 * if another program holds a lock of one of `kinds` on the file that the sink changes or replaces.
 */
export function checkUnlocked(sink: ByteSink, kinds: ("reading" | "writing")[]): void {
  if (sink.path === undefined || (sink.isStaged && !sink.replaces)) return;
  const lock = host.lockOn(sink.replaces ? sink.name : sink.path);
  if (!lock || !kinds.includes(lock.kind)) return;
  const holder = lock.pid > 0 ? `another program (process ${lock.pid})` : "another program";
  throw new NdError("io", `${sink.name}: ${holder} has locked the file for ${lock.kind}; close it there first`);
}
