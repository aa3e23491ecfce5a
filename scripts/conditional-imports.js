// The source imports what differs between Node and browsers as `#name`, which only a tool that reads package.json can
// resolve. A page with an import map cannot. So in the compiler's single modules, which are the build for browsers,
// each `#name` becomes the path of the browser's file, and the build for Node turns those paths to Node's files.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

function variantsOf({ folder, manifest }) {
  return Object.entries(manifest.imports ?? {}).map(([name, conditions]) => ({
    name,
    browser: join(folder, conditions.default.default),
    node: join(folder, conditions.node.default),
  }));
}

export function resolveForBrowsers(member) {
  const variants = variantsOf(member);
  const dist = join(member.folder, "dist");
  const modules = readdirSync(dist, { recursive: true }).filter((name) => /^(?!node[\\/]).*\.js$/.test(name));
  for (const path of variants.length > 0 ? modules.map((name) => join(dist, name)) : []) {
    const text = readFileSync(path, "utf8");
    const resolved = text.replace(/(?<=(?:from |import\()")#[^"]+/g, (name) => {
      const way = relative(dirname(path), variants.find((variant) => variant.name === name).browser);
      return `${way.startsWith("..") ? "" : "./"}${way.replaceAll(sep, "/")}`;
    });
    if (resolved !== text) writeFileSync(path, resolved);
  }
}

/** A plugin for rolldown. */
export function resolveForNode(member) {
  const nodeFiles = new Map(variantsOf(member).map(({ browser, node }) => [browser, node]));
  return {
    name: "resolve-for-node",
    resolveId(specifier, importer) {
      const path = importer && nodeFiles.get(resolve(dirname(importer), specifier));
      return path ? this.resolve(path) : undefined;
    },
  };
}
