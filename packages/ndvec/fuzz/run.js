import { fuzzMain } from "@x/testing/fuzz";
import { regionTarget } from "./region.js";

await fuzzMain({ region: regionTarget });
