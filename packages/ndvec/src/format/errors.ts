import { NdError } from "../error.ts";
import { showShape } from "../shape.ts";
import type { Item } from "./item.ts";

const MAX_LISTED = 20;

/** An `invalid-argument` error for an option or a target's name that cannot be followed. */
export class OptionError extends NdError {
  constructor(message: string) {
    super("invalid-argument", message);
  }
}

/** An `ambiguous` error for a file that has several items where one is needed. */
export class AmbiguousItemError extends NdError {
  /** The name of the file. */
  readonly file: string;
  /** The items to choose from. */
  readonly items: readonly Item[];

  /** `spell` gives the words that would choose an item; by default its path. */
  constructor(file: string, items: readonly Item[], spell = (item: Item): string => item.path) {
    const choices = items.slice(0, MAX_LISTED).map((item) => {
      const name = item.name && !item.path.endsWith(`/${item.name}`) ? `${item.name}, ` : "";
      return `${spell(item)} (${name}${item.kind === "array" ? `${item.dtype} ${showShape(item.shape)}` : item.kind})`;
    });
    const more = items.length > MAX_LISTED ? `, and ${items.length - MAX_LISTED} more` : "";
    super("ambiguous", `${file}: choose one of ${choices.join(", ")}${more}`);
    this.file = file;
    this.items = items;
  }
}
