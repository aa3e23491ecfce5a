// pnpm -F @x/wcs fuzz -- [headers|notation] --runs N --seed S
import { fuzzMain } from "@x/testing/fuzz";
import * as wcs from "../dist/node/index.js";
import { makeTargets } from "./targets.js";

await fuzzMain(makeTargets(wcs));
