import { unsupported } from "../structures/image.ts";
import type { Host } from "./contract.ts";

function noFiles(): never {
  throw unsupported("opening another file in a browser");
}

export const host: Host = {
  findNamed: noFiles,
  openFile: noFiles,
  isSameFolder: () => false,
  lockOn: () => undefined,
  atExit: () => () => {},
};
