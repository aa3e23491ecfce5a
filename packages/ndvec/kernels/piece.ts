export { convert } from "./convert";
export { summarize } from "./stats";
export { copyCells, transpose } from "./transpose";
export { unshuffleBytes } from "./unshuffle";
