import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The program that CHROMIUM names, or else the `chromium` on the PATH. */
export function findChromium() {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error("there is no chromium on PATH; set CHROMIUM to the browser's program");
  return found;
}
