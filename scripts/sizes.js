// Measures each package, and rewrites the line of its README that starts with "**Size.**". Run it after a fresh build,
// since the compiler leaves the output of deleted modules in dist.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runnerImport } from "vite";
import { published, readManifest, root } from "./workspace.js";

const { browserBundle } = (await runnerImport(join(root, "testing/src/bundle.ts"))).module;

const SIZE_LINE = /^\*\*Size\.\*\*.*\n/m;
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const isOurs = (folder) => published.some((member) => member.folder === folder);

function shown(bytes) {
  const [amount, unit] = bytes < 995_000 ? [bytes / 1e3, "kB"] : [bytes / 1e6, "MB"];
  return `${Number(amount.toPrecision(2))} ${unit}`;
}

function measureFiles(folder) {
  if (isOurs(folder)) {
    const listing = execFileSync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { cwd: folder });
    return JSON.parse(listing)[0].unpackedSize;
  }
  const names = readdirSync(folder, { recursive: true }).filter((name) => !name.startsWith("node_modules"));
  return sum(names.map((name) => statSync(join(folder, name))).map((stats) => (stats.isFile() ? stats.size : 0)));
}

const measured = new Map();

function installedBytes(folder) {
  if (!measured.has(folder)) measured.set(folder, measureFiles(folder));
  return measured.get(folder);
}

/** The folders of a package and of all that it depends on. pnpm links a dependency's own ones beside it. */
function withDependencies(folder, found = new Set()) {
  found.add(folder);
  const { name, dependencies = {} } = readManifest(folder);
  const modules = isOurs(folder)
    ? join(folder, "node_modules")
    : dirname(name.includes("/") ? dirname(folder) : folder);
  for (const dependency of Object.keys(dependencies)) withDependencies(realpathSync(join(modules, dependency)), found);
  return found;
}

async function bundled({ folder, manifest }) {
  const entry = manifest.exports?.["."]?.["@x/source"];
  if (!entry) return "";
  const { gzipBytes, totalGzipBytes } = await browserBundle(join(folder, entry));
  const later = totalGzipBytes > gzipBytes ? `, and up to ${shown(totalGzipBytes - gzipBytes)} more on first use` : "";
  return ` Bundled and gzipped: ${shown(gzipBytes)}${later}.`;
}

for (const member of published) {
  const own = shown(installedBytes(member.folder));
  const all = shown(sum([...withDependencies(member.folder)].map(installedBytes)));
  const method = "[Method](../../apps/docs/guide/hosts.md#sizes).";
  const line = `**Size.** Installed: ${own}, or ${all} with its dependencies.${await bundled(member)} ${method}\n`;
  const path = join(member.folder, "README.md");
  const text = readFileSync(path, "utf8");
  // A README that has no such line yet gets it before its first section.
  writeFileSync(
    path,
    SIZE_LINE.test(text) ? text.replace(SIZE_LINE, line) : text.replace(/\n(?=## )|$/, (end) => `\n${line}${end}`),
  );
  console.log(`${member.manifest.name}: ${line.trim()}`);
}
