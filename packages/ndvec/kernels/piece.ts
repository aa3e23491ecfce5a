export { convert } from "./convert";
export { copyStrided } from "./copy";
export { summarize } from "./stats";
export { unshuffleBytes } from "./unshuffle";
