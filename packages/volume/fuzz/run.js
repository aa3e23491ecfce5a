import { fuzzMain } from "@x/testing/fuzz";
import * as api from "../dist/node/index.js";
import { createTargets } from "./targets.js";

await fuzzMain(await createTargets(api));
