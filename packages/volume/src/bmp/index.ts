export { open } from "./open.ts";
export { create, wasWrittenByUs } from "./writer.ts";
