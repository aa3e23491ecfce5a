import { parseAndRun } from "./program/parse.ts";
import { reporting } from "./program/report.ts";

await reporting(parseAndRun);
