// pnpm -F @x/fits fuzz -- [headers|tables|packed-tables|tiles] --runs N --seed S
import { fuzzMain } from "@x/testing/fuzz";
import * as ndvec from "ndvec";
import * as io from "ndvec/io";
import * as fits from "../dist/node/index.js";
import { makeTargets } from "./targets.js";

await fuzzMain(await makeTargets(fits, ndvec, io));
