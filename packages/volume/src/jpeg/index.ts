export { create } from "./encode-jpeg-task.ts";
export { open } from "./open.ts";
export { wasWrittenByUs } from "./own-files.ts";
