export { open } from "./open.ts";
export { canBeCopied, kept } from "./write-fields.ts";
export { create, wasWrittenByUs } from "./writer.ts";
