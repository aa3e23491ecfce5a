// Section III.F: the global heap object that lists the sources of a virtual dataset.
import { verifyChecksum } from "./checksum.ts";
import { Cursor } from "./cursor.ts";
import { bytesIn, heapObjects } from "./global-heap.ts";
import { type Image, malformed } from "./image.ts";
import type { VirtualLayout } from "./layout.ts";
import { parseSelection, type Selection } from "./selection.ts";

/** The elements that `target` selects in a virtual dataset are, in order, those that `source` selects in another. */
export interface StoredMapping {
  /** `.` is the virtual dataset's own file. In both names, `%b` stands for the number of a block and `%%` for `%`. */
  file: string;
  dataset: string;
  source: Selection;
  target: Selection;
}

/** From version 1 on, an entry can take a name from an earlier one. */
const NAME_FLAG = { earlierFile: 0x01, earlierDataset: 0x02, ownFile: 0x04 };

export function readMappings(image: Image, { heap, index }: VirtualLayout): StoredMapping[] {
  if (heap === undefined) return [];
  const cursor = new Cursor(bytesIn(heapObjects(image)(heap, index)), image, "the list of a virtual dataset's sources");
  const version = cursor.version(0, 1);
  const mappings: StoredMapping[] = [];
  const earlier = (): StoredMapping => {
    const mapping = mappings[cursor.length()];
    if (!mapping) throw malformed(`${cursor.what} takes a name from nowhere`);
    return mapping;
  };
  for (let left = cursor.length(); left > 0; left--) {
    const flags = version > 0 ? cursor.uint(1) : 0;
    const file = flags & NAME_FLAG.ownFile ? "." : flags & NAME_FLAG.earlierFile ? earlier().file : cursor.name();
    const dataset = flags & NAME_FLAG.earlierDataset ? earlier().dataset : cursor.name();
    mappings.push({ file, dataset, source: parseSelection(cursor), target: parseSelection(cursor) });
  }
  verifyChecksum(cursor.bytes.subarray(0, cursor.skip(4).at), cursor.what);
  return mappings;
}
