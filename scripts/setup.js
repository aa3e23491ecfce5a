// Installs and builds the workspace with nothing but Node and npm. It prints only to stderr, and only when it has work.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

export function pnpm(...args) {
  const { status, stdout, stderr, error } = spawnSync("npx", ["-y", packageManager, ...args], {
    cwd: fileURLToPath(root),
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
    shell: process.platform === "win32",
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "utf8",
  });
  if (status === 0) return;
  console.error(`pnpm ${args.join(" ")} failed\n${error ?? stdout + stderr}`);
  process.exit(status ?? 1);
}

function isInstalled() {
  try {
    const [wanted, installed] = ["pnpm-lock.yaml", "node_modules/.pnpm/lock.yaml"].map((path) =>
      readFileSync(new URL(path, root)),
    );
    return wanted.equals(installed);
  } catch {
    return false;
  }
}

if (!isInstalled()) {
  console.error("Installing and building. The first run takes a minute.");
  pnpm("install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false");
}
pnpm("exec", "turbo", "run", "build", "--filter=!@x/docs", "--output-logs=errors-only");
