/** The lines of a Markdown page, all blank but those in the blocks whose info string `isKept` accepts. */
function blockLines(markdown, isKept) {
  let open;
  const lines = markdown.split(/\r?\n/).map((line) => {
    const [, fence, info] = /^\s*(`{3,}|~{3,})(.*)$/.exec(line) ?? [];
    if (open && fence?.startsWith(open.fence) && info.trim() === "") open = undefined;
    else if (open) return open.isKept ? line : "";
    else if (fence) open = { fence, isKept: isKept(info) };
    return "";
  });
  return lines.join("\n").trimEnd();
}

/** Drops each name that an earlier line has imported, so that a block can stand alone and still join the others. */
function withoutRepeatedImports(code) {
  const imported = new Set();
  return code.replace(/^import \{ (.*) \} (from .*)$/gm, (_, list, from) => {
    const names = list.split(", ").filter((name) => !imported.has(`${name} ${from}`));
    for (const name of names) imported.add(`${name} ${from}`);
    return names.length > 0 ? `import { ${names.join(", ")} } ${from}` : "";
  });
}

/**
 * The TypeScript blocks of a Markdown page as one module, in which each line keeps its number.
 * With `onlyRunnable`, the blocks marked `no-run` are left out.
 */
export function moduleOf(markdown, { onlyRunnable = false } = {}) {
  const isKept = (info) => /^\s*(ts|typescript)\b/.test(info) && !(onlyRunnable && /\bno-run\b/.test(info));
  return withoutRepeatedImports(blockLines(markdown, isKept));
}

/** The same for the blocks marked `sh run`, as one shell script. */
export function scriptOf(markdown) {
  return blockLines(markdown, (info) => /^\s*sh run\b/.test(info));
}
