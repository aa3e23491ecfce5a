export { browserBundle } from "./bundle.ts";
export { findChromium } from "./chromium.js";
export { python } from "./python.ts";
export { random } from "./random.js";
export { type Served, serveBytes } from "./serve.ts";
export { tempDir } from "./temp-dir.ts";
