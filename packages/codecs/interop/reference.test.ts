import { readFileSync } from "node:fs";
import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { decode } from "../src/index.ts";

const SCRIPT = `
import blosc, bz2, lz4.block, lzma, numpy as np, subprocess
rng = np.random.default_rng(1)
plain = rng.poisson(3, 700_001).astype("<u2").tobytes() + bytes(300_000) + rng.bytes(100_001)
run = lambda *command: subprocess.run(command, input=plain, stdout=subprocess.PIPE).stdout
coded = {"plain": plain, "bzip2 1": bz2.compress(plain, 1), "bzip2 9": bz2.compress(plain, 9),
         "lz4": lz4.block.compress(plain, store_size=False)}
coded["xz 0"], coded["xz 6"] = lzma.compress(plain, check=lzma.CHECK_SHA256, preset=0), lzma.compress(plain)
coded["xz delta"] = lzma.compress(plain, check=lzma.CHECK_CRC32, filters=[
    {"id": lzma.FILTER_DELTA, "dist": 2}, {"id": lzma.FILTER_LZMA2, "lc": 1, "lp": 2, "pb": 1}])
for bits in (10, 12, 16):
    coded[f"compress {bits}"] = run("compress", "-c", f"-b{bits}")
for name in blosc.cnames:
    for shuffle in range(3):
        for width in (1, 3):
            coded[f"blosc {name} {shuffle} {width}"] = blosc.compress(plain, width, 5, shuffle, name)
for name, data in coded.items():
    open(f"{args[0]}/{name}", "wb").write(data)
out(list(coded)[1:])`;

test("data of many blocks, from the reference encoders, decodes exactly", async () => {
  const folder = tempDir();
  const names = python(SCRIPT, folder) as string[];
  const plain = readFileSync(join(folder, "plain"));
  expect(names.length).toBeGreaterThan(30);
  for (const name of names) {
    const decoded = await decode(name.split(" ")[0], readFileSync(join(folder, name)), { size: plain.length });
    expect(plain.equals(decoded), name).toBe(true);
  }
});
