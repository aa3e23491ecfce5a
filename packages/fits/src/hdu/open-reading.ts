import type { NdError, Table } from "ndvec";
import { type ByteSource, type OpenOptions, openSource, type Source } from "ndvec/io";
import { lazy } from "../lazy.ts";
import type { TableReadOptions } from "../options.ts";
import type { Hdu } from "./hdu.ts";
import { OpenFile } from "./open-file.ts";
import { scanHdus } from "./scan.ts";

const loadTables = lazy(() => import("../table/read-table.ts"));

/** The content of a packed source, which it closes; or the source itself, if that is not packed. */
async function unpacked(source: ByteSource, options: OpenOptions): Promise<ByteSource> {
  const gunzipped = await openSource(source, options);
  if (gunzipped !== source) return gunzipped;
  let content: ByteSource | undefined;
  try {
    content = (await (await import("@x/codecs/archive")).unpack(source, options)) ?? source;
    return content;
  } finally {
    if (content !== source) await source.close();
  }
}

/** Opens a file for reading, and reads its headers up to the first that `until` accepts. */
export async function openReading(
  given: Source,
  options: OpenOptions,
  until?: (hdu: Hdu) => boolean,
): Promise<[OpenFile, ByteSource]> {
  const scan = async (source: ByteSource, mayBePacked?: boolean): Promise<[OpenFile, ByteSource]> => {
    try {
      const file = new OpenFile(source.name, options, false);
      file.hdus = await scanHdus(source, file, options.signal, until);
      return [file, source];
    } catch (error) {
      const isForeign = ["malformed", "unsupported"].includes((error as NdError).code);
      const inner = mayBePacked && isForeign ? await unpacked(source, options) : source;
      if (inner !== source) return scan(inner);
      await source.close();
      throw error;
    }
  };
  // Looking for a packing first would cost each small file a tenth of its time.
  return scan(await openSource(given, { ...options, gunzip: false }), true);
}

/** A function that reads the table that an HDU holds now, whatever happens to the HDU later. */
export function tableReader(hdu: Hdu): (options: TableReadOptions) => Promise<Table> {
  const layout = hdu.expect("table");
  const { content } = hdu;
  return async (options) => (await loadTables()).readColumns(content, layout, options, hdu);
}
