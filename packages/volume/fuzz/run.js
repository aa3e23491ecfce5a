import { fuzzMain } from "@x/testing/fuzz";
import { volumeFormats } from "@x/volume/format";
import * as api from "../dist/node/index.js";
import { createTargets } from "./targets.js";

await fuzzMain(await createTargets(api, volumeFormats));
