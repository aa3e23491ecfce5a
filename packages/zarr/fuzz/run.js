// pnpm fuzz [TARGET...] [--runs N] [--seed S]
import { fuzzMain } from "@x/testing/fuzz";
import { targets } from "./targets.js";

await fuzzMain(targets);
