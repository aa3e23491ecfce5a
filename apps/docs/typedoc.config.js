// The API reference has one page for each specifier that a user can import from a library.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { Converter, ReflectionKind } from "typedoc";
import { published } from "../../scripts/workspace.js";

/** An entry that also exports internals lists the rest in a sibling, documented.ts. */
function documentedPart(entry) {
  const part = join(dirname(entry), "documented.ts");
  return existsSync(part) ? part : entry;
}

const specifiers = new Map(
  published
    .filter(({ manifest }) => !manifest.bin)
    .flatMap(({ folder, manifest }) =>
      Object.entries(manifest.exports).map(([subpath, files]) => [
        documentedPart(join(folder, files["@x/source"])),
        manifest.name + subpath.slice(1),
      ]),
    ),
);

function nameModules({ converter }) {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const { fileName } = context.getSymbolFromReflection(reflection).declarations[0];
    reflection.name = specifiers.get(join(fileName));
  });
}

export default {
  plugin: ["typedoc-plugin-markdown", "typedoc-vitepress-theme", nameModules],
  name: "API reference",
  entryPoints: [...specifiers.keys()].map((path) => path.replaceAll("\\", "/")),
  tsconfig: "tsconfig.api.json",
  skipErrorChecking: true,
  excludeInternal: true,
  excludeExternals: true,
  validation: { notExported: false },
  disableSources: true,
  readme: "none",
  logLevel: "Warn",
  out: "api",
  router: "module",
  groupOrder: ["Classes", "Functions", "Variables", "*"],
  useCodeBlocks: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  sanitizeComments: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true, hideSources: true },
};
