// Tells a description that lays out a stack from one that a person wrote.
import { imageJSaysOnlyLayout, isImageJ } from "./imagej.ts";
import { isOme, parseOme } from "./ome.ts";
import { isShaped, shapedSaysOnlyLayout } from "./shaped.ts";

/** Whether a reader would take a stack's layout from a description. */
export function describesStack(description: string): boolean {
  return isImageJ(description) || isOme(description) || isShaped(description);
}

/** Whether all that a description says is in the shape and axes of its array, so that nothing is lost with it. */
export function saysOnlyLayout(description: string): boolean {
  if (isImageJ(description)) return imageJSaysOnlyLayout(description);
  if (isOme(description)) return parseOme(description).saysOnlyLayout;
  return isShaped(description) && shapedSaysOnlyLayout(description);
}
