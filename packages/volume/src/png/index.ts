export { create, kept } from "./encode-png-task.ts";
export { open } from "./open.ts";
export { wasWrittenByUs } from "./own-files.ts";
