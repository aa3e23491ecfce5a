export { isHdf5 } from "./structures/signature.ts";
