// Type-checks the examples of every README and page against the built packages, and runs each page's in an empty
// folder. Arguments choose pages by a part of their path.
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { members, root } from "../../../scripts/workspace.js";
import { moduleOf, scriptOf } from "./blocks.js";
import { serveFolder } from "./serve.js";

const docs = join(root, "apps/docs");
const TIMEOUT_MS = 120_000;
/** What a user's strict project would have. ES2022 makes `await using` run on Node 20. */
const { options: compilerOptions } = ts.convertCompilerOptionsFromJson(
  {
    strict: true,
    target: "es2022",
    module: "nodenext",
    moduleDetection: "force",
    lib: ["es2023", "esnext.disposable", "dom", "dom.iterable", "dom.asynciterable"],
    types: ["node"],
    typeRoots: ["node_modules/@types"],
    skipLibCheck: true,
  },
  root,
);

function findPages(wanted) {
  const folders = [
    root,
    join(root, "bench"),
    join(docs, "guide"),
    join(docs, "guide/tasks"),
    ...members.map(({ folder }) => folder),
  ];
  return folders
    .flatMap((folder) => fs.readdirSync(folder).map((name) => relative(root, join(folder, name))))
    .filter((path) => path.endsWith(".md") && (wanted.length === 0 || wanted.some((part) => path.includes(part))))
    .map((path) => ({ path, text: fs.readFileSync(join(root, path), "utf8") }))
    .filter(({ text }) => moduleOf(text));
}

function typeFaults(program, { path, stem }) {
  const file = program.getSourceFile(`${stem}.mts`);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) =>
      `${path}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
  );
}

async function runFaults({ path, stem, text: printed }) {
  fs.mkdirSync(stem);
  const server = await serveFolder(stem);
  const text = printed.replaceAll("https://example.org/", server.url);
  const { outputText } = ts.transpileModule(moduleOf(text, { onlyRunnable: true }), {
    compilerOptions: { ...compilerOptions, inlineSourceMap: true },
    fileName: `${stem}.mts`,
  });
  fs.writeFileSync(`${stem}.mjs`, outputText);
  const env = { ...process.env, NODE: process.execPath, CLI: join(root, "apps/cli/bin/cli.cjs") };
  const run = (program, ...args) => promisify(execFile)(program, args, { cwd: stem, env, timeout: TIMEOUT_MS });
  try {
    await run(process.execPath, "--enable-source-maps", `${stem}.mjs`);
    if (scriptOf(text)) await run("sh", "-ec", `ndx() { "$NODE" "$CLI" "$@"; }; ${scriptOf(text)}`);
    return [];
  } catch (error) {
    return [`${path}: ${error.stderr?.replaceAll(`${stem}.mts`, path) || error}`];
  } finally {
    server.close();
  }
}

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "ndx-examples-")));
try {
  fs.symlinkSync(join(docs, "node_modules"), join(scratch, "node_modules"), "junction");
  const pages = findPages(process.argv.slice(2)).map((page, i) => ({ ...page, stem: join(scratch, `page${i}`) }));
  for (const { stem, text } of pages) fs.writeFileSync(`${stem}.mts`, moduleOf(text));
  const program = ts.createProgram(
    pages.map(({ stem }) => `${stem}.mts`),
    compilerOptions,
  );
  let failed = 0;
  for (const page of pages) {
    const faults = [...typeFaults(program, page), ...(await runFaults(page))];
    console.log([`${faults.length > 0 ? "FAIL" : "ok  "} ${page.path}`, ...faults].join("\n"));
    if (faults.length > 0) failed++;
  }
  console.log(`examples: ${pages.length} pages, ${failed} failed`);
  process.exitCode = failed > 0 || pages.length === 0 ? 1 : 0;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
