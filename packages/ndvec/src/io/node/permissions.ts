// Node's permission model and Deno's both deny what a program was not started with.

type DenoPermission = { name: "env"; variable?: string } | { name: "run" | "sys" };

declare const Deno: { permissions: { querySync(permission: DenoPermission): { state: string } } } | undefined;

const NODE_FLAGS: Record<string, string | undefined> = {
  FileSystemRead: "--allow-fs-read",
  FileSystemWrite: "--allow-fs-write",
};

/** False where Deno would throw, or stop to ask the user, for something that we can do without. */
export function denoAllows(permission: DenoPermission): boolean {
  return typeof Deno === "undefined" || Deno.permissions.querySync(permission).state === "granted";
}

/** An environment variable, if it is set and may be read. */
export function environment(variable: string): string | undefined {
  return denoAllows({ name: "env", variable }) ? process.env[variable] : undefined;
}

export function isDenied(error: unknown): boolean {
  const { code, name } = (error ?? {}) as NodeJS.ErrnoException;
  return code === "ERR_ACCESS_DENIED" || name === "NotCapable";
}

/** Says which permission a denied call lacks. */
export function missingPermission(error: unknown): string {
  const { permission = "", message } = error as Error & { permission?: string };
  const flag = NODE_FLAGS[permission] ?? /--allow-[a-z-]+/.exec(message)?.[0];
  if (!flag) return `the runtime's permissions forbid this (${message})`;
  const scope = flag.endsWith("write") ? "its folder, where a temporary file is written first" : "it";
  return `a permission is missing; run with ${flag} for ${scope}`;
}
