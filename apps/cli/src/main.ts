import { runProgram } from "./program/run.ts";

await runProgram();
