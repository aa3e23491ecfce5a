// CommonJS has no top-level await, so this is not awaited.
import { tourOnDisk } from "./on-disk.js";

tourOnDisk();
