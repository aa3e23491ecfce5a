export { kept, suits } from "./fields.ts";
export { open } from "./open.ts";
export { isOurs } from "./signature.ts";
export { create } from "./writer.ts";
