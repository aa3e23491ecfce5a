import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** The arguments that run `ndx`, and those that run a script in `peers/`. */
export const ndx = (...args) => [process.execPath, here("../../apps/cli/bin/cli.cjs"), ...args];
export const python = (script, ...args) => [PYTHON, "-B", here(`../peers/${script}`), ...args];

/** A process that answers each line of JSON with one. */
function start(command, args) {
  // Node reads extra certificates at each start, which would hide the start-up times that are compared.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const child = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.on("error", () => {});
  return {
    async ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error(`${args.slice(1).join(" ")} failed on ${JSON.stringify(request)}`);
      return JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

export function startPython() {
  return start(PYTHON, ["-B", here("serve.py")]);
}

/** Starts the process of one job: a Python function by name, a command, or the row's function at `path`. */
export function startContender({ row, path, job, dir }) {
  const isOurs = typeof job === "function";
  const server = isOurs
    ? start(process.execPath, ["--expose-gc", here("serve.js"), row.url, row.name, ...path])
    : startPython();
  const request = isOurs ? { dir } : typeof job === "string" ? { dir, job } : { command: job.command(dir) };
  return { run: (digest) => server.ask({ ...request, digest }), stop: server.stop };
}
