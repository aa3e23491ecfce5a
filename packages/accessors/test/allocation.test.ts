import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

// The child counts garbage collections with a young generation of 1 MiB: one object a pixel would cause dozens.
const SCRIPT = `
  import { GCProfiler } from "node:v8";
  import * as x from "./dist/node/index.js";
  import { zeros } from "ndvec";
  const gray = x.cursor(zeros([1000, 1000], "uint8"));
  const rgb = x.cursor(zeros([1000, 1000, 3], "uint8"), { bands: true });
  const spectrum = x.cursor(zeros([1000, 1000], "complex64"));
  spectrum.vec.slice([0, 500]).fill({ re: 3, im: 4 });
  const [name, kind, skipped = 0] = process.argv.slice(1);
  const [accessor, start] = [new x[name]("spectrum" === kind ? "complex64" : "uint8"), { gray, rgb, spectrum }[kind]];
  const scan = () => {
    for (const at = start.clone().move(Number(skipped)); at.inside; at.move()) globalThis.kept = accessor.get(at, 0);
  };
  scan();
  const profiler = new GCProfiler();
  profiler.start();
  scan();
  console.log(profiler.stop().statistics.length);`;

function collections(...args) {
  const flags = ["--max-semi-space-size=1", "--single-threaded", "--input-type=module", "-e", SCRIPT];
  return Number(execFileSync(process.execPath, [...flags, ...args], { cwd: new URL("..", import.meta.url) }));
}

test.each([
  ["StandardAccessor", "gray"],
  ["GreenAccessor", "rgb"],
  ["RGBToGrayAccessor", "rgb"],
  ["FFTWMagnitudeAccessor", "spectrum"],
])("%s allocates nothing for a pixel", (...args) => {
  expect(collections(...args)).toBeLessThan(4);
});

test("the count does see an accessor that makes a view for each pixel", () => {
  expect(collections("StandardAccessor", "rgb", "900000")).toBeGreaterThan(10);
});
