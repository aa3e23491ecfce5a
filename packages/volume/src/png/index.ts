export { create } from "./encode-png-task.ts";
export { open } from "./open.ts";
