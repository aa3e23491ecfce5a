export { open } from "./open.ts";
export { create, isOurs } from "./writer.ts";
