export { convert } from "./convert";
export { summarize } from "./stats";
