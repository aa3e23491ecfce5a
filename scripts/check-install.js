// Installs the packages as a user would, outside the checkout, and uses them.
//   node scripts/check-install.js tarballs    from `pnpm pack`, after a build
//   node scripts/check-install.js git         from the last commit; takes a few minutes
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packTarballs, published, readManifest, root } from "./workspace.js";

const scratch = mkdtempSync(join(tmpdir(), "ndx-install-"));
const manifest = readManifest(root);

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function install(name, ...specs) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", ...specs);
  return folder;
}

function use(folder) {
  cpSync(join(root, "scripts/install-probe.ts"), join(folder, "probe.ts"));
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipLibCheck", "false"];
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), ...flags, "probe.ts"];
  execFileSync(process.execPath, tsc, { cwd: folder, stdio: "inherit" });
  const watch =
    'process.on("worker", (worker) => worker.once("message", (reply) => "output" in reply && console.log("worker")))';
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", `${watch}; await import("./probe.js")`], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, NDVEC_THREADS: "2" },
  });
  assert.match(output, /^worker$/m, "the worker pool did not start from the installed package");
  const ndx = join(folder, "node_modules/.bin/ndx");
  run(folder, ndx, "demo", "demo");
  assert.match(run(folder, ndx, "info", "demo/cube.fits"), /float32|uint16/);
  assert.match(run(folder, ndx, "info", "demo/cube.h5"), /float32|uint16/);
}

const routes = {
  tarballs() {
    const tarballs = packTarballs(join(scratch, "packs"));
    assert.equal(tarballs.length, published.length);
    use(install("all", ...tarballs));

    // @x/fits must need no other format, and no install script.
    const needed = tarballs.filter((path) => /[\\/](ndvec|x-fits|x-codecs|x-wcs)-\d[^\\/]*$/.test(path));
    const alone = install("fits", "--ignore-scripts", ...needed);
    const installed = readdirSync(join(alone, "node_modules")).filter((name) => !name.startsWith("."));
    assert.deepEqual(installed, ["@koromix", "@x", "fflate", "fzstd", "koffi", "ndvec"]);
    assert.deepEqual(readdirSync(join(alone, "node_modules/@x")), ["codecs", "fits", "wcs"]);
    assert.ok(existsSync(join(alone, "node_modules/@x/fits/LICENSE")));
    run(alone, process.execPath, "--input-type=module", "-e", 'import "@x/fits"');
  },
  git() {
    use(install("git", `git+${pathToFileURL(root)}`));
  },
};

/** The git route depends on the root manifest repeating what the packages depend on. */
function checkRootManifest() {
  const own = published.filter(({ id }) => id !== "cli").map(({ id, manifest: { name } }) => [name, `file:dist/${id}`]);
  const thirdParty = (field) =>
    published
      .flatMap((member) => Object.entries(member.manifest[field] ?? {}))
      .filter(([, range]) => !range.startsWith("workspace:"));
  const message = "the root package.json is out of step";
  assert.deepEqual(manifest.dependencies, Object.fromEntries([...own, ...thirdParty("dependencies")]), message);
  assert.deepEqual(manifest.optionalDependencies, Object.fromEntries(thirdParty("optionalDependencies")), message);
}

try {
  assert.ok(Object.hasOwn(routes, process.argv[2]), "usage: check-install.js tarballs|git");
  checkRootManifest();
  routes[process.argv[2]]();
  console.log(`install from ${process.argv[2]}: works`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
