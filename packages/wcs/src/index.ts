export type { WcsCard } from "./cut/card-list.ts";
export { cutCards } from "./cut/cut-cards.ts";
export { type Field, fieldOf, regionAround, type SkySize } from "./field.ts";
export type { WcsHeader } from "./keywords.ts";
export { formatAngle, formatPosition, parsePosition, parseSize } from "./notation.ts";
export { Wcs, type WcsOptions, type WorldAxis } from "./wcs.ts";
