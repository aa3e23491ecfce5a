// Zip archives, built by the rules of the format for the tests and the fuzzer.
import { deflateRawSync, gzipSync } from "node:zlib";

/** Little-endian numbers, each given as [bytes, value]. */
function fields(...list) {
  const wide = (value) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer);
  return Buffer.concat(list.map(([bytes, value]) => wide(value).subarray(0, bytes)));
}

/** An archive of files by name. `flags` and `size` replace what the directory would say. */
export function zipOf(files, { method = 8, isZip64 = false, comment = "", flags = 0, size } = {}) {
  const [body, directory] = [[], []];
  for (const [path, content] of Object.entries(files)) {
    const name = Buffer.from(path);
    const stored = method === 8 ? deflateRawSync(content) : Buffer.from(content);
    const crc = gzipSync(content).subarray(-8, -4).readUInt32LE();
    const places = [size ?? content.length, stored.length, Buffer.concat(body).length];
    const [plainSize, storedSize, position] = isZip64 ? places.map(() => 0xffffffff) : places;
    const extra = isZip64 ? fields([2, 1], [2, 24], ...places.map((value) => [8, value])) : Buffer.alloc(0);
    const common = fields(
      [2, 20],
      [2, flags],
      [2, method],
      [4, 0],
      [4, crc],
      [4, storedSize],
      [4, plainSize],
      [2, name.length],
    );
    body.push(fields([4, 0x04034b50]), common, fields([2, 0]), name, stored);
    const rest = fields([2, extra.length], [6, 0], [4, 0], [4, position]);
    directory.push(fields([4, 0x02014b50], [2, 20]), common, rest, name, extra);
  }
  const [start, length] = [body, directory].map((parts) => Buffer.concat(parts).length);
  const count = Object.keys(files).length;
  const end64 = fields([4, 0x06064b50], [8, 44], [4, 0], [8, 0], [8, count], [8, count], [8, length], [8, start]);
  const locator = fields([4, 0x07064b50], [4, 0], [8, start + length], [4, 1]);
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, length],
    [4, isZip64 ? 0xffffffff : start],
    [2, comment.length],
  );
  return Buffer.concat([...body, ...directory, ...(isZip64 ? [end64, locator] : []), end, Buffer.from(comment)]);
}
