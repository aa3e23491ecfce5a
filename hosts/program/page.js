import { MemoryFile } from "ndvec/io";
import { tour } from "./tour.js";

globalThis.results = tour((name) => new MemoryFile(name));
