import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ByteSink } from "../contract.ts";
import { FileSink } from "./file-sink.ts";
import { attempt } from "./fs-error.ts";
import { denoAllows, environment } from "./permissions.ts";
import { nameBeside, removeQuietly } from "./staged-file.ts";

/** An object that has no `close`, or is never closed, must not hold its room on the disk until the process ends. */
const finalizer = /* @__PURE__ */ new FinalizationRegistry<number>((fd) => fs.close(fd, () => {}));

class ScratchFile extends FileSink {
  protected override release(): Promise<void> {
    finalizer.unregister(this);
    return super.release();
  }
}

/** A file in the temporary folder whose name is removed at once, so that not even a kill leaves it behind. */
export function scratchFile(name: string): ByteSink {
  const folder = denoAllows({ name: "env" }) ? tmpdir() : (environment("TMPDIR") ?? "/tmp");
  const path = nameBeside(join(folder, "ndvec"));
  const fd = attempt(`${name}: scratch file in ${folder}`, () => fs.openSync(path, "wx+", 0o600));
  removeQuietly(path);
  const file = new ScratchFile(name, fd, 0);
  finalizer.register(file, fd, file);
  return file;
}
