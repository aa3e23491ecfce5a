import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { FitsFile, FitsHeader, writeImage, writeTable } from "@x/fits";
import { Hdf5File } from "@x/hdf5";
import { exportImage } from "@x/volume";
import { table, vec } from "ndvec";
import { expect, test } from "vitest";
import { BIN, counting, workspace } from "./ndx.ts";

test("the demo writes three formats and says where", async () => {
  const { ndx, files } = workspace();
  expect((await ndx("demo d")).stdout.match(/^ {2}d\/.*the same 147456 values$/gm)).toHaveLength(3);
  expect((await ndx("demo d")).stderr).toContain("name another folder");
  expect(files()).toEqual(expect.arrayContaining(["d/cube.fits", "d/cube.h5", "d/slices/z11.tif"]));
});

test("a missing, empty, cut or foreign file gives one line and no output", async () => {
  const { ndx, at, files } = workspace();
  await writeImage(at("cut.fits"), counting([90, 90]));
  await exportImage(counting([90, 90]), at("cut.tif"));
  const file = await Hdf5File.open(at("cut.h5"), { mode: "new" });
  await file.write("d", counting([90, 90]));
  await file.close();
  for (const name of files()) fs.truncateSync(at(name), 9000);
  fs.writeFileSync(at("empty.fits"), "");
  fs.writeFileSync(at("page.fits"), "<html>Not found</html>");
  const before = files();
  for (const name of [...before, "missing.fits"]) {
    for (const result of await Promise.all([ndx(`info ${name}`), ndx(`convert ${name} new/out.h5`)])) {
      expect(result).toEqual({
        status: 1,
        stdout: "",
        stderr: expect.stringMatching(`^ndx: error: ${name}: [^\\n]+\\n$`),
      });
    }
  }
  expect(files()).toEqual(before);
});

test("wrong usage ends with 2, and help with 0", async () => {
  const { ndx, at } = workspace();
  await writeImage(at("a.fits"), counting([2]));
  const lines = [
    "",
    "nonsense",
    "info",
    "info a.fits --dataset d",
    "convert a.fits",
    "convert a.fits a.xyz",
    "convert a.fits a.h5 --region 1.5",
    "convert a.fits a.h5 --compression zip",
  ];
  expect((await Promise.all(lines.map((line) => ndx(line)))).map(({ status, stdout }) => `${status}${stdout}`)).toEqual(
    lines.map(() => "2"),
  );
  expect(await ndx("preview --help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
});

test("control characters from a file reach no output", async () => {
  const { ndx, at } = workspace();
  const evil = "a\x1b[2J\x9b\u202eb";
  const file = await Hdf5File.open(at("a.h5"), { mode: "new" });
  await file.writeTable(evil, table({ [evil]: vec([evil]) }));
  file.setAttribute(evil, evil, evil);
  await file.close();
  const lines = [
    "info a.h5",
    "info a.h5 --json",
    "header a.h5",
    "header a.h5 --json",
    "table a.h5",
    "table a.h5 --csv",
    "table a.h5 --columns x",
    "convert a.h5 a.fits",
  ];
  for (const { stdout, stderr } of await Promise.all(lines.map((line) => ndx(line)))) {
    expect(stdout + stderr).toContain("[2J");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

test("a closed pipe ends it quietly", async () => {
  const { folder, at } = workspace();
  await writeTable(at("a.fits"), table({ n: counting([300_000], "int32") }));
  const child = spawn(process.execPath, [BIN, "table", "a.fits"], { cwd: folder });
  const messages = child.stderr.toArray();
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await once(child, "exit"), await messages]).toEqual([[0, null], []]);
});

test.each(["out.h5", "out.fits", "new/z{}.tif"])("Ctrl-C leaves nothing of %s", async (target) => {
  const { folder, at, files } = workspace();
  const header = new FitsHeader({ SIMPLE: true, BITPIX: 8, NAXIS: 3, NAXIS1: 2880, NAXIS2: 1000, NAXIS3: 4000 });
  fs.writeFileSync(at("big.fits"), `${header.toString().replaceAll("\n", "")}END`.padEnd(2880));
  fs.truncateSync(at("big.fits"), 2880 * (1 + 4e6));
  const child = spawn(process.execPath, [BIN, "convert", "big.fits", target], { cwd: folder });
  const ended = once(child, "exit");
  await expect.poll(() => files().some((name) => name.endsWith(".tmp")), { timeout: 60_000, interval: 5 }).toBe(true);
  child.kill("SIGINT");
  expect([await ended, files()]).toEqual([[null, "SIGINT"], ["big.fits"]]);
});

test("a batch goes on past a bad file, sums up and resumes", async () => {
  const { ndx, at, files } = workspace();
  for (const name of ["a.fits", "b c.fits.gz"]) await writeImage(at(name), counting([2]));
  fs.writeFileSync(at("bad.fits"), "?");
  fs.writeFileSync(at("list"), Buffer.from('\ufeff# mine\r\n "b c.fits.gz" \r\n\r\nbad.fits\r\n', "utf16le"));
  const line = "convert a.fits --list list --out-dir out --to h5";
  expect(await ndx(line)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/bad.fits.*\nndx: 2 converted, 0 skipped, 1 failed\n$/),
  });
  await (await FitsFile.open(at("bad.fits"), { mode: "write" })).close();
  expect(await ndx(`${line} --skip-existing`)).toMatchObject({
    status: 0,
    stderr: "ndx: 1 converted, 2 skipped, 0 failed\n",
  });
  expect(files().filter((name) => name.startsWith("out/"))).toEqual(["out/a.h5", "out/b c.h5", "out/bad.h5"]);
  expect(await ndx("convert a.fits x/A.fits.fz --out-dir two --to h5")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("would both become"),
  });
  expect(files()).not.toContain("two");
});

test("--skip-existing skips only an output that is there whole", async () => {
  const { ndx, at } = workspace();
  await writeImage(at("a.fits"), counting([3, 2, 2], "uint8"));
  const status = async (target) => (await ndx(`convert a.fits ${target} --skip-existing`)).status;
  fs.writeFileSync(at("b.raw"), "mine");
  fs.mkdirSync(at("c.h5"));
  expect([await status("b.info"), await status("c.h5"), await status("z{}.png"), await status("z{}.png")]).toEqual([
    1, 1, 0, 0,
  ]);
  fs.rmSync(at("z1.png"));
  expect([await status("z{}.png"), fs.readFileSync(at("b.raw"), "utf8")]).toEqual([1, "mine"]);
});

test("a batch whose reader has gone does not end as a success", async () => {
  const { folder, at } = workspace();
  const names = ["a.fits", "b.fits", "c.fits"];
  for (const name of names) await writeImage(at(name), counting([2]));
  const child = spawn(process.execPath, [BIN, "convert", ...names, "--out-dir", "out", "--to", "fits", "--json"], {
    cwd: folder,
  });
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([1, null]);
});
