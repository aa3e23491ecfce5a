import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Another build may be reading a file, so one that is right already is not touched. */
export function writeIfChanged(path, text) {
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}

/** The libraries and the apps: each one's folder, the last part of that, and its manifest. */
export const members = ["packages", "apps"]
  .flatMap((parent) => readdirSync(join(root, parent)).map((id) => ({ id, folder: join(root, parent, id) })))
  .filter(({ folder }) => existsSync(join(folder, "package.json")))
  .map((member) => ({ ...member, manifest: readManifest(member.folder) }));

/** Those that users install. */
export const published = members.filter(({ manifest }) => !manifest.private);

/** Packs those into a folder, as they are built now, and gives the paths of the tarballs. */
export function packTarballs(folder) {
  const pnpm = ["-y", readManifest(root).packageManager];
  execFileSync("npx", [...pnpm, "run", "tarballs", folder], { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
  return readdirSync(folder).map((name) => join(folder, name));
}
