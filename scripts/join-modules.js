// Node takes about a millisecond to load a module, and a package has up to a hundred. So after the compiler, this joins
// the current folder's package into a few files in dist/node, which the `node` condition of its exports names. Bundlers
// for browsers still get the single modules. Like `tsc -b`, it also does the packages that this one depends on.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { rolldown } from "rolldown";
import { resolveForBrowsers, resolveForNode } from "./conditional-imports.js";
import { addWorkerScripts, withoutScripts } from "./worker-scripts.js";
import { published, writeIfChanged } from "./workspace.js";

/** Modules that are loaded by their file's name, as a sibling of the module that names them. */
const FOUND_BY_NAME = /(^|[\\/])([^\\/]+-task|worker|main)\.ts$/;

/** Entries, and the modules that would bring a package which most programs, or most runs of the command, do not need. */
const APART = /signature|[\\/]model[\\/]|-task\.js$|cli[\\/]dist[\\/]rows[\\/]cells/;

/** One file for all that several others need, in place of one for each combination of them. */
const SHARED = { name: "shared", minShareCount: 2, test: (id) => !APART.test(id) };

/** What a small entry needs to know a file. The shared file would take it in, and the entry would then load all of that. */
const TABLE = {
  name: "table",
  priority: 1,
  test: /(file-types[\\/]table|structures[\\/]signature|npy[\\/]dist[\\/]signature)\.js$/,
};

function entriesOf({ folder, manifest }) {
  const exported = Object.values(manifest.exports ?? {}).filter(({ node }) => node);
  const named = readdirSync(join(folder, "src"), { recursive: true }).filter(
    (path) => FOUND_BY_NAME.test(path) && !path.includes("browser"),
  );
  const entries = [
    ...exported.map((paths) => [basename(paths.node, ".js"), paths.default]),
    ...named.map((path) => [basename(path, ".ts"), join("dist", path.replace(/ts$/, "js"))]),
  ];
  const twin = entries.find(([name], i) => entries.findIndex(([other]) => other === name) < i);
  if (twin) throw new Error(`${manifest.name}: two entries are named ${twin[0]}`);
  return Object.fromEntries(entries.map(([name, path]) => [name, join(folder, path)]));
}

async function joinModules(member) {
  const bundle = await rolldown({
    cwd: member.folder,
    input: entriesOf(member),
    platform: "node",
    plugins: [resolveForNode(member), withoutScripts],
    external: /^[a-z@][^:]|^node:/,
    preserveEntrySignatures: "exports-only",
  });
  const { output } = await bundle.generate({
    format: "esm",
    comments: false,
    minifyInternalExports: false,
    codeSplitting: { groups: [TABLE, SHARED] },
  });
  await bundle.close();

  const folder = join(member.folder, "dist/node");
  const wanted = new Map(output.map(({ fileName, code }) => [join(folder, fileName), code]));
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) if (!wanted.has(join(folder, name))) rmSync(join(folder, name));
  for (const [path, code] of wanted) writeIfChanged(path, code);
}

const chosen = new Set(published.filter(({ folder }) => relative(folder, process.cwd()) === ""));
if (chosen.size === 0) throw new Error("run this in the folder of a package");
for (const member of chosen) {
  for (const other of published) if (member.manifest.dependencies?.[other.manifest.name]) chosen.add(other);
  resolveForBrowsers(member);
  await addWorkerScripts(member);
  await joinModules(member);
}
