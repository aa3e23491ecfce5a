export { create } from "./encode-png-task.ts";
export { open } from "./open.ts";
export { isOurs } from "./signature.ts";
