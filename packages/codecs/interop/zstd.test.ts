import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { mutateBytes } from "@x/testing/fuzz";
import { expect, test } from "vitest";
import { decode } from "../src/index.ts";

// Between them, these inputs and levels use every kind of block, of literals and of table.
const SCRIPT = `
import numpy as np, subprocess
rng = np.random.default_rng(1)
words = [bytes(rng.integers(97, 123, rng.integers(1, 9), dtype="u1")) for _ in range(300)]
phrase = rng.bytes(70_000)
inputs = {
    "noise": rng.poisson(2000, 200_001).astype("<u2").tobytes(),
    "counts": rng.poisson(0.3, 300_000).astype("u1").tobytes(),
    "few values": rng.integers(0, 7, 200_000, dtype="u1").tobytes(),
    "floats": rng.normal(size=50_000).astype("<f4").round(2).tobytes(),
    "ramp": np.arange(100_000, dtype="<u4").tobytes(),
    "text": b" ".join(words[i % 300] for i in rng.zipf(1.3, 80_000)),
    "far": phrase + bytes(300_000) + rng.bytes(140_000) + phrase,
    "one literal": phrase + phrase + b"".join(phrase[i : i + 40] + b"x" for i in rng.integers(0, 60_000, 9000)),
    "short matches": b"".join(phrase[3 * i : 3 * i + 3] for i in rng.integers(0, 2000, 150_000)),
}
for name in ("text", "counts", "noise"):
    inputs.update({f"{name} {size}": inputs[name][:size] for size in (0, 1, 31, 45, 200, 1000, 3000, 20_000)})
names = []
for name, plain in inputs.items():
    open(f"{args[0]}/{name}", "wb").write(plain)
    for flags in ("--fast=3", "-1 --no-check", "-3", "-9 --no-content-size", "-19", "-5 --target-compressed-block-size=1500"):
        subprocess.run(["zstd", "-q", *flags.split(), f"{args[0]}/{name}", "-o", f"{args[0]}/{name},{flags}"], check=True)
        names.append(f"{name},{flags}")
out(names)`;

function compressed() {
  const folder = tempDir();
  return { names: python(SCRIPT, folder), read: (name) => readFileSync(join(folder, name)) };
}

test("what the zstd command writes decodes exactly, alone and with another frame before it", async () => {
  const { names, read } = compressed();
  for (const [i, name] of names.entries()) {
    const pair = [names.at(i - 7), name];
    for (const frames of [[name], pair]) {
      const plain = Buffer.concat(frames.map((each) => read(each.split(",")[0])));
      const decoded = await decode("zstd", Buffer.concat(frames.map(read)), { size: plain.length });
      expect(plain.equals(decoded), name).toBe(true);
    }
  }
});

test("a damaged frame without a checksum is refused, or decodes as the zstd command decodes it", async () => {
  const { names, read } = compressed();
  let seed = 1;
  const rand = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const seeds = names.filter((name) => /(200|1000|3000),-1 /.test(name)).map(read);
  let compared = 0;
  for (let run = 0; run < 3000; run++) {
    const damaged = mutateBytes(seeds[run % seeds.length], rand);
    const ours = await decode("zstd", damaged, { maxBytes: 2 ** 17 }).catch((error) => {
      expect(error.name).toBe("NdError");
    });
    if (!ours) continue;
    // The command puts out the frames, and only then objects to padding after them.
    expect(
      spawnSync("zstd", ["-dc"], { input: damaged }).stdout.equals(ours),
      Buffer.from(damaged).toString("hex"),
    ).toBe(true);
    compared++;
  }
  expect(compared).toBeGreaterThan(50);
});
