export type { PathFunction } from "./functions.ts";
export { type Paths, posix, win32 } from "./functions.ts";
export {
  directorize,
  getBasename,
  getDirectory,
  getExtension,
  isAbsolutePath,
  removeExtension,
  splitExtension,
} from "./native.ts";
