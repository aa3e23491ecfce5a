export { open, recognizes } from "./open.ts";
export { create, kept } from "./writer.ts";
