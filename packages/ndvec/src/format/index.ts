export * from "./documented.ts";
export * from "./internal.ts";
