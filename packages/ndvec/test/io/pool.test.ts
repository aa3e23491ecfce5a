import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tempDir } from "@x/testing";
import { expect, test } from "vitest";

// Workers run built code, so these tests do too.
const dist = (path) => JSON.stringify(new URL(`../../dist/node/${path}`, import.meta.url).href);

/** Runs a script under `node -e`. `onWorker(input)` tries the task until a worker has done it. */
function run(script, { flags = [], threads = "2" } = {}) {
  const file = join(tempDir(), "task.mjs");
  writeFileSync(
    file,
    `import { isMainThread } from "node:worker_threads";
    import { NdError } from ${dist("index.js")};
    export const task = { base: import.meta.url, module: "./task.mjs", name: "task", run({ bytes, fault }) {
      if (!isMainThread && fault === "exit") process.exit(1);
      if (fault === "bad") throw new NdError("malformed", isMainThread ? "main" : "worker");
      return { isMainThread, held: bytes?.buffer.byteLength, doubled: bytes?.map((byte) => 2 * byte) };
    } };`,
  );
  const prelude = `
    import { runTask } from ${dist("io.js")};
    import { task } from ${JSON.stringify(pathToFileURL(file).href)};
    let started = 0;
    process.on("worker", () => started++);
    const once = (input = {}, totalMs = 1000, chosen = task) => runTask(chosen, input, { totalMs });
    const pause = () => new Promise((resolve) => setTimeout(resolve, 10));
    async function onWorker(input) {
      for (;; await pause()) { const output = await once(input); if (!output.isMainThread) return output; }
    }
    const out = (value) => console.log(JSON.stringify(value));`;
  const args = [...flags, "--no-warnings", "--input-type=module", "-e", prelude + script];
  const env = { ...process.env, NDVEC_THREADS: threads };
  return JSON.parse(execFileSync(process.execPath, args, { env, encoding: "utf8", timeout: 60_000 }));
}

test("a worker gets only the bytes of a view, and the caller keeps them", () => {
  const result = run(`
    const bytes = Buffer.alloc(1e6, 3).subarray(5, 7);
    const { held, doubled } = await onWorker({ bytes });
    out({ held, doubled: [...doubled], kept: [...bytes] });`);
  expect(result).toEqual({ held: 2, doubled: [6, 6], kept: [3, 3] });
});

test("an idle pool holds nothing that keeps the process alive", () => {
  expect(
    run(
      `await onWorker(); await pause(); out(process.getActiveResourcesInfo().filter((kind) => kind === "MessagePort"));`,
    ),
  ).toEqual([]);
});

test("each of many jobs gets its own answer, on few cores and on many", () => {
  for (const threads of ["2", "6"]) {
    const script = `
      await onWorker();
      const outputs = await Promise.all(Array.from({ length: 100 }, (_, i) => once({ bytes: Uint8Array.of(i) })));
      out(outputs.map(({ doubled }) => doubled[0]));`;
    expect(run(script, { threads })).toEqual(Array.from({ length: 100 }, (_, i) => 2 * i));
  }
});

test("small work, or one thread, starts no worker", () => {
  expect(run("await once({}, 10); await pause(); out(started);")).toBe(0);
  expect(run("await once(); await pause(); out(started);", { threads: "1" })).toBe(0);
  expect(run("await once(); await pause(); out(started);")).toBe(1);
});

test("an NdError of a worker arrives as one", () => {
  const result = run(
    `await onWorker(); await once({ fault: "bad" }).catch(({ name, code, message }) => out({ name, code, message }));`,
  );
  expect(result).toEqual({ name: "NdError", code: "malformed", message: "worker" });
});

test("the main thread takes over from a worker that dies", () => {
  const script = `await onWorker(); out([(await once({ fault: "exit" })).isMainThread, (await once()).isMainThread, started]);`;
  expect(run(script)).toEqual([true, true, 1]);
});

test("the main thread does the work where workers cannot start or cannot find the task", () => {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  expect(run("out((await once()).isMainThread);", { flags: [permission, "--allow-fs-read=*"] })).toBe(true);
  const script = `await onWorker();
    const lost = [{ ...task, module: "./gone.js" }, { ...task, name: "gone" }];
    out(await Promise.all(lost.map(async (chosen) => (await once({}, 1000, chosen)).isMainThread)));`;
  expect(run(script)).toEqual([true, true]);
});
