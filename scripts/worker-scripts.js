// A browser's worker needs a module that imports nothing (see ndvec's io/browser/worker-host.ts). So each built
// `decode-…-task.js` is bundled with all that it uses, and the text is exported by a sibling,
// `decode-…-task.script.js`. The task gets a `loadScript` that imports the sibling, which every bundler makes a chunk
// that loads on first use.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { rolldown } from "rolldown";
import { root, writeIfChanged } from "./workspace.js";

const DECODE_TASK = /(^|[\\/])decode-([^\\/]+-)?task\.ts$/;
const MODULE_FIELD = /module: "\.\/(decode-[\w-]*task)\.js",(?! loadScript)/g;
const SCRIPT_FIELD = / loadScript: \(\) => import\("[^"]+"\),/g;
const ANSWER = join(root, "packages/ndvec/dist/io/pool/answer.js");

/** A plugin for rolldown, for the builds that have no use for the scripts. */
export const withoutScripts = {
  name: "without-scripts",
  transform: { filter: { id: /-task\.js$/ }, handler: (code) => code.replace(SCRIPT_FIELD, "") },
};

async function scriptOf(task) {
  const entry = {
    name: "entry",
    resolveId: { filter: { id: /^worker-entry$/ }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: /^\0worker-entry$/ },
      handler: () => [task, ANSWER].map((path) => `export * from ${JSON.stringify(path)};`).join("\n"),
    },
  };
  const bundle = await rolldown({ input: "worker-entry", platform: "browser", plugins: [entry, withoutScripts] });
  const { output } = await bundle.generate({ format: "esm", codeSplitting: false, minify: true });
  await bundle.close();
  return output[0].code;
}

/** A page without a charset would misread anything else. */
function asAscii(json) {
  return json.replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export async function addWorkerScripts({ folder }) {
  for (const source of readdirSync(join(folder, "src"), { recursive: true }).filter((path) => DECODE_TASK.test(path))) {
    const task = join(folder, "dist", source.replace(/ts$/, "js"));
    const script = task.replace(/js$/, "script.js");
    writeIfChanged(script, `export default ${asAscii(JSON.stringify(await scriptOf(task)))};\n`);
    const field = `$& loadScript: () => import("./${basename(script)}"),`;
    writeIfChanged(task, readFileSync(task, "utf8").replace(MODULE_FIELD, field));
  }
}
