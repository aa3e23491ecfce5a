// Each builds an entry of the project into a folder, with the tool's defaults.
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { bin, project, run } from "./project.ts";

export function esbuild(entry, output, ...flags) {
  return run(bin("esbuild"), [entry, "--bundle", `--outfile=${output}`, ...flags]);
}

export async function webpack(entry, path, target) {
  const build = promisify(createRequire(join(project, "package.json"))("webpack"));
  const stats = await build({ mode: "production", context: project, entry: `./${entry}`, target, output: { path } });
  expect(stats.toJson("errors-only").errors).toEqual([]);
}
