// Imports point one way: apps → format packages → small packages → ndvec. Nothing reaches into another package's
// files, and in a library only files named for Node import its modules.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { members, root } from "./workspace.js";

const LAYERS = [
  ["ndvec"],
  ["strconv", "paths", "indices", "accessors", "wcs", "codecs"],
  ["fits", "hdf5", "volume"],
  ["cli"],
  ["docs"],
];
const APPS_FROM = 3;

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
  return !target.manifest.exports?.[`.${subpath}`] && "is not an export of that package";
}

const faults = members.filter((member) => layerOf(member) < 0).map(({ id }) => `${id} has no layer in this script`);
let count = 0;
for (const member of members) {
  const source = join(member.folder, "src");
  const files = existsSync(source) ? readdirSync(source, { recursive: true }) : [];
  for (const file of files.filter((name) => /\.(ts|js|vue)$/.test(name)).map((name) => join(source, name))) {
    for (const { fileName: specifier } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const fault = faultOf(member, file, specifier);
      if (fault) faults.push(`${relative(root, file)}: "${specifier}" ${fault}`);
      count++;
    }
  }
}
console.log([...faults, `imports: ${count} checked, ${faults.length} wrong`].join("\n"));
process.exitCode = faults.length > 0 ? 1 : 0;
