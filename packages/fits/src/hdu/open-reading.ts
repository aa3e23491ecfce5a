import type { NdError, Table } from "ndvec";
import { type ByteSource, type OpenOptions, openSource, type Source } from "ndvec/io";
import { lazy } from "../lazy.ts";
import type { TableReadOptions } from "../options.ts";
import type { Hdu } from "./hdu.ts";
import { OpenFile } from "./open-file.ts";
import { scanHdus } from "./scan.ts";

const loadTables = lazy(() => import("../table/read-table.ts"));

/** Unpacks a source that is compressed or zipped, and closes it. Any other source is returned as it is, still open. */
async function unpackSource(source: ByteSource, options: OpenOptions): Promise<ByteSource> {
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

/** A file whose headers have been read, and the source that its caller must close. */
interface OpenedForReading {
  file: OpenFile;
  source: ByteSource;
}

/** Opens a file for reading, and reads its headers up to the first that `until` accepts. */
export async function openReading(
  given: Source,
  options: OpenOptions,
  until?: (hdu: Hdu) => boolean,
): Promise<OpenedForReading> {
  const scan = async (source: ByteSource, mayBePacked?: boolean): Promise<OpenedForReading> => {
    try {
      const file = new OpenFile(source.name, options, false);
      file.hdus = await scanHdus(source, file, options.signal, until);
      return { file, source };
    } catch (error) {
      const isNotFits = ["malformed", "unsupported"].includes((error as NdError).code);
      const inner = mayBePacked && isNotFits ? await unpackSource(source, options) : source;
      if (inner !== source) return scan(inner);
      await source.close();
      throw error;
    }
  };
  // The file is first tried as plain FITS. Checking for compression beforehand would slow small files by a tenth.
  return scan(await openSource(given, { ...options, gunzip: false }), true);
}

/** Returns a function that reads the HDU's present table, even if the HDU is written over or removed later. */
export function tableReader(hdu: Hdu): (options: TableReadOptions) => Promise<Table> {
  const layout = hdu.expect("table");
  const { content } = hdu;
  return async (options) => (await loadTables()).readColumns(content, layout, options, hdu);
}
