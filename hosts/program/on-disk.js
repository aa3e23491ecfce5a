import { mkdtempSync, rmSync } from "node:fs";
import { tour } from "./tour.js";

/** Takes the tour on real files, and prints the results. */
export async function tourOnDisk() {
  const folder = mkdtempSync("files-");
  const results = await tour((name) => `${folder}/${name}`);
  rmSync(folder, { recursive: true });
  process.stdout.write(JSON.stringify(results));
}
