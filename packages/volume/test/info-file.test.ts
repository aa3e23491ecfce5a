import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { importVolume, VolumeImportInfo } from "../src/index.ts";
import { expectError, folderOf, listener } from "./volumes.ts";

const TEXT = "# a comment\nname = 5 µm\nfilename = µ 1.raw\nwidth = 2\nheight = 1\ndepth = 1\ndatatype = INT16\n";
/** It starts as gzip does. */
const DATA = Uint8Array.of(0x1f, 0x8b, 8, 0);
const VALUES = [[[-29921, 8]]];

function infoFile(content, name = "v.info") {
  const dir = tempDir();
  writeFileSync(join(dir, "µ 1.raw"), DATA);
  writeFileSync(join(dir, name), content);
  return join(dir, name);
}

const read = async (source, options = {}) => (await importVolume(source, options)).toArray();

test.each([
  ["plain", TEXT],
  ["with a BOM and CRLF", `\ufeff${TEXT.slice(12).replaceAll("\n", "\r\n")}`],
  ["with CR", TEXT.replaceAll("\n", "\r")],
  ["as UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["as big-endian UTF-16 without a BOM", Buffer.from(TEXT, "utf16le").swap16()],
  ["as Latin-1", Buffer.from(TEXT, "latin1")],
  ["as UTF-8 with a line in Latin-1", Buffer.concat([Buffer.from("# 20 °C\n", "latin1"), Buffer.from(TEXT)])],
  ["with odd case and blanks", TEXT.replace("width = 2", "\t WIDTH=2\u00a0").replace("INT16\n", "int16# type")],
  ["with quotes", TEXT.replace("µ 1.raw", '"µ 1.raw" # "data"').replace("5 µm", "“5 µm”")],
  ["with a Windows path", TEXT.replace("µ 1.raw", ".\\µ 1.raw")],
])("an info file %s reads the same", async (_, content) => {
  const { heard, onWarning } = listener();
  const info = await VolumeImportInfo.open(infoFile(content, "scan 1.txt"), { onWarning });
  expect([info.name, info.fileType, await read(info), heard]).toEqual(["5 µm", "raw", VALUES, []]);
});

test.each([
  ["UNSIGNED_CHAR", "uint8"],
  ["unsigned byte", "uint8"],
  ["Int8", "int8"],
  ["FLOAT", "float32"],
  ["uint32", "uint32"],
])("the datatype %s is %s, and data that is left over warns", async (datatype, dtype) => {
  const { heard, onWarning } = listener();
  const volume = await importVolume(infoFile(TEXT.replace("INT16", datatype).replace("= 2", "= 1")), { onWarning });
  expect([volume.dtype, heard.length]).toEqual([dtype, dtype.endsWith("8") ? 1 : 0]);
});

test("a stated byte order is honoured, and unknown lines warn", async () => {
  const { heard, onWarning } = listener();
  expect(await read(infoFile(`${TEXT}Byte Order = big-endian\n__proto__ = 1\nhello`), { onWarning })).toEqual([
    [[0x1f8b, 0x800]],
  ]);
  expect(heard).toEqual([expect.stringMatching(/line 9 .*__proto__/), expect.stringMatching(/line 10 /)]);
});

test.each([
  ["width = 2", "", "malformed", /gives no width/],
  ["width = 2", "width = 1.000", "malformed", /line 4: width "1.000"/],
  ["width = 2", "width = -2", "malformed", /line 4/],
  ["width = 2", "width = 2\nwidth = 1", "ambiguous", /lines 4 and 5/],
  ["INT16", "string", "unsupported", /line 7: datatype "string"/],
  ["depth = 1", "depth = 999999999999", "truncated", /1\.raw: the file is cut short/],
  ["µ 1.raw", "gone.raw", "not-found", /v\.info: .*gone\.raw/],
])("%j changed to %j is refused", async (line, changed, code, message) => {
  await expectError(read(infoFile(TEXT.replace(line, changed))), code, message);
});

test("raw data outside the folder needs allowOutsideFolder", async () => {
  const outer = join(infoFile(""), "..");
  const inner = join(outer, "inner");
  mkdirSync(inner);
  symlinkSync(outer, join(inner, "link"));
  for (const filename of ["../µ 1.raw", "..\\µ 1.raw", join(outer, "µ 1.raw"), "link/µ 1.raw"]) {
    writeFileSync(join(inner, "v.info"), TEXT.replace("µ 1.raw", filename));
    await expectError(read(join(inner, "v.info")), "unsupported", /outside its folder; the allowOutsideFolder option/);
    expect(await read(join(inner, "v.info"), { allowOutsideFolder: true })).toEqual(VALUES);
  }
});

test("a link to an info file, and its folder, find the raw data", async () => {
  const [path, link] = [infoFile(TEXT), join(tempDir(), "link.info")];
  symlinkSync(path, link);
  expect([await read(link), await read(join(path, ".."))]).toEqual([VALUES, VALUES]);
});

test("an info file among Files finds its data there, and never on the disk", async () => {
  expect(await read([new File([DATA], "µ 1.raw"), new File([TEXT], "v.info")])).toEqual(VALUES);
  const named = TEXT.replace("µ 1.raw", join(infoFile(""), "../µ 1.raw"));
  await expectError(read(new File([named], "v.info"), { allowOutsideFolder: true }), "not-found", /in a list/);
});

test.runIf(process.platform === "linux")("raw data is found when both names are in a legacy code page", async () => {
  const name = Buffer.from([0x83, 0x65, 0xe4, ...Buffer.from(".raw")]);
  const lines = Buffer.from("\nwidth = 2\nheight = 1\ndepth = 2\ndatatype = UINT8\n");
  const at = folderOf({ "a.info": Buffer.concat([Buffer.from("filename = "), name, lines]) });
  writeFileSync(Buffer.concat([Buffer.from(`${at()}/`), name]), Uint8Array.of(1, 2, 3, 4));
  expect([...(await importVolume(at("a.info")))]).toEqual([1, 2, 3, 4]);
});
