// Makes a user's project outside the checkout: our tarballs, the hosts, and the program. With HOSTS_FOLDER set, that
// folder is used and kept, which saves most of the next installation.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PLAIN, SAMPLES } from "../packages/codecs/fuzz/samples.js";
import { packTarballs } from "../scripts/workspace.js";

const TOOLS = [
  "bun@1.5.0",
  "deno@2.9.6",
  "jest@30.5.2",
  "esbuild@0.28.2",
  // 5.114.1 minifies MozJPEG's script into invalid JavaScript.
  "webpack@5.113.0",
  "vite@8.4.2",
  "typescript@6.0.3",
  "@types/node@20.19.43",
  // The recipes use these two.
  "aws4fetch@1.0.20",
  "undici@7.30.4",
  // The application's own h5wasm, which ours must not be mistaken for.
  "h5wasm@0.7.9",
];

/** The program that NODE_24 names, or else conda-forge's build. */
function installNode24(folder) {
  if (process.env.NODE_24) return process.env.NODE_24;
  const prefix = join(folder, "node24");
  const program = join(prefix, "bin/node");
  try {
    if (!existsSync(program))
      execFileSync("micromamba", ["create", "-qy", "-p", prefix, "-c", "conda-forge", "nodejs=24"]);
  } catch (cause) {
    throw new Error("cannot install Node 24 with micromamba; set NODE_24 to the path of its program", { cause });
  }
  return program;
}

export default function install({ provide }) {
  const kept = process.env.HOSTS_FOLDER;
  const folder = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), "ndx-hosts-"));
  for (const stale of [
    "tarballs",
    "package-lock.json",
    "node_modules/.package-lock.json",
    "node_modules/@x",
    "node_modules/ndvec",
  ]) {
    rmSync(join(folder, stale), { recursive: true, force: true });
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  const flags = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
  execFileSync("npm", ["install", ...flags, ...packTarballs(join(folder, "tarballs")), ...TOOLS], { cwd: folder });

  cpSync(join(import.meta.dirname, "program"), folder, { recursive: true });
  const samples = SAMPLES.map((sample) => ({ ...sample, stored: [...sample.stored] }));
  writeFileSync(join(folder, "samples.js"), `export default ${JSON.stringify({ plain: [...PLAIN], samples })};`);
  provide("project", folder);
  provide("node24", installNode24(folder));
  return () => kept || rmSync(folder, { recursive: true, force: true });
}
