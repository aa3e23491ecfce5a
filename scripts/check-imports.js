// Imports point one way: apps → @x/formats → format packages → small packages → ndvec, and so do those between the
// folders of a package. Nothing reaches into another package's files, an app imports a format package only to make its
// samples, and in a library only files named for Node import its modules.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { members, root } from "./workspace.js";

const LAYERS = [
  ["ndvec"],
  ["strconv", "paths", "indices", "accessors", "wcs", "codecs", "preview"],
  ["fits", "hdf5", "volume", "npy", "zarr"],
  ["formats"],
  ["cli", "docs"],
];
const FORMAT_LAYER = 2;
const APPS_FROM = 4;

const layerOf = ({ id }) => LAYERS.findIndex((layer) => layer.includes(id));

function faultOf(member, file, specifier) {
  if (specifier.startsWith("#")) return undefined;
  if (specifier.startsWith(".")) {
    return (
      !resolve(dirname(file), specifier).startsWith(join(member.folder, "src") + sep) && "leaves the package's source"
    );
  }
  if (isBuiltin(specifier)) {
    const isForNode = /(^|[\\/.-])node([\\/.-])/.test(relative(member.folder, file));
    return layerOf(member) < APPS_FROM && !isForNode && "belongs in a file for Node, behind an imports condition";
  }
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier);
  const { dependencies, optionalDependencies, devDependencies, private: isPrivate } = member.manifest;
  if (!(name in { ...dependencies, ...optionalDependencies, ...(isPrivate && devDependencies) }))
    return "is not a dependency";
  const target = members.find(({ manifest }) => manifest.name === name);
  if (!target) return undefined;
  if (layerOf(target) >= layerOf(member)) return "points sideways or up";
  const isSample = relative(member.folder, file).split(sep).includes("sample");
  if (layerOf(member) >= APPS_FROM && layerOf(target) === FORMAT_LAYER && !isSample)
    return "is a format; use @x/formats";
  return !target.manifest.exports?.[`.${subpath}`] && "is not an export of that package";
}

/** The two neighbours, each a file or a folder, that an import leads between. */
function neighbours(source, ...files) {
  const [from, to] = files.map((file) => relative(source, file).split(sep));
  const depth = from.findIndex((name, i) => name !== to[i]) + 1;
  return [from, to].map((names) => names.slice(0, depth).join("/") + (names.length > depth ? "/" : ""));
}

/** The imports of the shortest way that leads from a folder back into it, if there is one. */
function circleThrough(folder, edges) {
  const ways = new Map([[folder, []]]);
  for (const [part, way] of ways) {
    for (const edge of edges.filter(({ from }) => from === part)) {
      if (edge.to === folder) return [...way, edge].map(({ text }) => text);
      if (!ways.has(edge.to)) ways.set(edge.to, [...way, edge]);
    }
  }
  return undefined;
}

const faults = members.filter((member) => layerOf(member) < 0).map(({ id }) => `${id} has no layer in this script`);
let count = 0;
for (const member of members) {
  const source = join(member.folder, "src");
  const files = existsSync(source) ? readdirSync(source, { recursive: true }) : [];
  const edges = [];
  for (const file of files.filter((name) => /\.(ts|js|vue)$/.test(name)).map((name) => join(source, name))) {
    for (const { fileName: specifier } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const fault = faultOf(member, file, specifier);
      if (fault) faults.push(`${relative(root, file)}: "${specifier}" ${fault}`);
      count++;
      if (!specifier.startsWith(".")) continue;
      const [from, to] = neighbours(source, file, resolve(dirname(file), specifier));
      edges.push({ from, to, text: `${relative(source, file)} → ${specifier}` });
    }
  }
  for (const folder of new Set(edges.map(({ from }) => from).filter((part) => part.endsWith("/")))) {
    const circle = circleThrough(folder, edges);
    if (circle) faults.push(`${member.id}: ${folder} is in a circle of imports: ${circle.join(", ")}`);
  }
}
console.log([...faults, `imports: ${count} checked, ${faults.length} wrong`].join("\n"));
process.exitCode = faults.length > 0 ? 1 : 0;
