export { create } from "./encode-jpeg-task.ts";
export { open } from "./open.ts";
export { isOurs } from "./signature.ts";
