import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { serveBytes, tempDir } from "@x/testing";
import { expect, inject, test } from "vitest";
import { esbuild, webpack } from "./bundlers.ts";
import { bin, expectWholeTour, LIBRARIES, manifestOf, project, run } from "./project.ts";

const node = process.execPath;
const node24 = inject("node24");

/** Runs a bundle in a folder of its own, where no node_modules can make up for what it lacks. */
async function deployed(file, build) {
  const cwd = tempDir();
  await build(cwd);
  return run(node, [file], { cwd });
}

test.each(
  Object.entries({
    Node: () => run(node, ["main.js"]),
    "Node 24, by require": () => run(node24, ["--input-type=commonjs", "-e", 'require("./main.js")']),
    "Node 24, with permissions": () =>
      run(node24, ["--permission", "--allow-fs-read=*", "--allow-fs-write=*", "main.js"]),
    Bun: () => run(bin("bun"), ["--no-install", "main.js"]),
    Deno: () => run(bin("deno"), ["run", "--no-prompt", "--allow-read", "--allow-write", "main.js"]),
    "Jest, with fake timers": () =>
      run(node, ["--experimental-vm-modules", bin("jest"), "--config", '{"transform":{}}', "--no-cache"]),
    "esbuild, as an ES module": () =>
      deployed("main.mjs", (folder) => esbuild("main.js", `${folder}/main.mjs`, "--platform=node", "--format=esm")),
    "esbuild, as CommonJS": () =>
      deployed("main.cjs", (folder) => esbuild("main.js", `${folder}/main.cjs`, "--platform=node")),
    "webpack for Node": () => deployed("main.js", (folder) => webpack("main.js", folder, "node")),
  }),
)("the tour under %s", async (_, start) => {
  expectWholeTour(JSON.parse(await start()));
});

test("Deno's missing permissions are named", async () => {
  const script = `import { readArray } from "@x/formats";
    import { writeImage } from "@x/fits";
    import { vec } from "ndvec";
    console.log(await writeImage("denied.fits", vec([1])).catch(String));
    console.log(await readArray("${(await serveBytes(Buffer.alloc(1))).url}").catch(String));`;
  writeFileSync(join(project, "denied.js"), script);
  const output = await run(bin("deno"), ["run", "--no-prompt", "--allow-read", "denied.js"]);
  expect(output).toMatch(/^NdError: denied.fits: .*--allow-write.*\nNdError: .*--allow-net/);
});

test.each([
  ["without the DOM library", ["--lib", "esnext", "--types", "node", "types.ts"]],
  ["without Node's types", ["--lib", "esnext,dom"]],
])("the declarations of every entry compile %s", async (_, flags) => {
  const entries = LIBRARIES.flatMap((name) =>
    Object.keys(manifestOf(join(project, "node_modules", name)).exports).map((subpath) => name + subpath.slice(1)),
  );
  writeFileSync(join(project, "entries.ts"), entries.map((entry) => `import "${entry}";\n`).join(""));
  expect(await run(node, [bin("tsc"), "--noEmit", "--strict", "--module", "nodenext", ...flags, "entries.ts"])).toBe(
    "",
  );
});
