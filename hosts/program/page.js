import { MemoryFile } from "ndvec/io";
import { tour } from "./tour.js";
import { decodeOnWorkers } from "./workers.js";

globalThis.results = tour((name) => new MemoryFile(name));
globalThis.decodeOnWorkers = decodeOnWorkers;
