import { fuzzMain } from "@x/testing/fuzz";
import * as strconv from "../dist/node/index.js";
import { targets } from "./targets.js";

await fuzzMain(targets(strconv));
