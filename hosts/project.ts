import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, inject } from "vitest";

/** The folder that install.ts has made. */
export const project = inject("project");

export const bin = (name) => join(project, "node_modules/.bin", name);

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The names of our libraries. */
export const LIBRARIES = ["ndvec", ...readdirSync(join(project, "node_modules/@x")).map((id) => `@x/${id}`)].filter(
  (name) => name !== "@x/cli",
);

/** Gives what a program printed. */
export async function run(program, args, { cwd = project, env = {} } = {}) {
  const quiet = { NO_COLOR: "1", DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1" };
  const running = promisify(execFile)(program, args, { cwd, env: { ...process.env, ...quiet, ...env } });
  return (await running.catch((error) => expect.unreachable(error.message + error.stdout))).stdout;
}

export function expectWholeTour(results) {
  const steps = ["everyFormat", "everyCodec", "largeAndCompressed", "streams", "urlsInMemory", "skyAndPicture"];
  expect(results).toEqual(Object.fromEntries(steps.map((step) => [step, "ok"])));
}

/** The blocks of code on a page of the manual. */
export function blocksOf(page) {
  const text = readFileSync(new URL(`../apps/docs/guide/${page}.md`, import.meta.url), "utf8");
  return [...text.matchAll(/```\w+\n(.*?)```/gs)].map(([, code]) => code);
}

/** The first block of code under a heading of the manual's recipes. */
export function recipe(heading) {
  const page = readFileSync(new URL("../apps/docs/guide/recipes.md", import.meta.url), "utf8");
  return /```\w+\n(.*?)```/s.exec(page.split(`\n## ${heading}\n`)[1])[1];
}
