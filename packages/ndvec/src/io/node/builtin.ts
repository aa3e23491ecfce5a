import * as modules from "node:module";

/** Loads one of Node's own modules at once, for code that cannot wait and must not slow every start. */
export function builtin<Module>(name: `node:${string}`): Module {
  if (process.getBuiltinModule) return process.getBuiltinModule(name) as Module;
  // This is for Node before 20.16. webpack rewrites a call that it can see.
  const { createRequire: requireFrom } = { ...modules };
  return requireFrom(process.execPath)(name) as Module;
}
