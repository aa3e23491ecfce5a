// Needs setfacl and setfattr, and a temporary folder on a file system with ACLs.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { createBatch, createSink } from "../src/io/index.ts";

const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8", stdio: "pipe" });
const rulesOf = (path) => run("getfacl", "-n", path) + run("getfattr", "--dump", path);

const WAYS = {
  async alone(path) {
    await (await createSink(path)).close();
  },
  async "in a batch"(path) {
    const batch = createBatch();
    await batch.create(path);
    await batch.commit();
  },
};

const SETUPS = {
  "a user who may write, and a group that may not": (path) =>
    run("setfacl", "--set", "u::rw,u:4321:rw,g::-,o::-", path),
  "a user who is shut out": (path) => run("setfacl", "--set", "u::rw,u:4321:-,g::r,o::r", path),
  "no ACL, in a folder that gives new files one": (path) => run("setfacl", "-d", "-m", "u:4321:rw", dirname(path)),
  "an extended attribute": (path) => run("setfattr", "-n", "user.project", "-v", "m31", path),
};

for (const [way, replace] of Object.entries(WAYS)) {
  test.each(Object.entries(SETUPS))(`a file that is replaced ${way} keeps %s`, async (_, setUp) => {
    const path = join(tempDir(), "-old file");
    fs.writeFileSync(path, "old", { mode: 0o640 });
    setUp(path);
    const before = rulesOf(path);
    await replace(path);
    expect([fs.statSync(path).size, rulesOf(path)]).toEqual([0, before]);
  });
}
