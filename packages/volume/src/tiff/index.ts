export { canBeCopied, kept } from "./fields.ts";
export { open } from "./open.ts";
export { wasWrittenByUs } from "./own-files.ts";
export { create } from "./writer.ts";
