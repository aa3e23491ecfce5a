export { convert } from "./convert";
export { summarize } from "./stats";
export { transpose } from "./transpose";
export { unshuffleBytes } from "./unshuffle";
