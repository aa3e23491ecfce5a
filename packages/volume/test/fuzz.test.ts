import { fuzz } from "@x/testing/fuzz";
import { expect, test } from "vitest";
import { createTargets } from "../fuzz/targets.js";
import * as api from "../src/index.ts";
import { volumeFormats } from "../src/model/formats.ts";

const targets = await createTargets(api, volumeFormats);

test.each(Object.keys(targets))("damaged %s files end in a value or an NdError", async (name) => {
  const { endings, finds } = await fuzz(targets[name], { runs: name === "tiff" ? 600 : 200 });
  expect(finds).toEqual([]);
  expect(endings.value).toBeGreaterThan(0);
  expect(endings.malformed).toBeGreaterThan(0);
});

test.each(Object.keys(targets).filter((name) => name !== "info" && name !== "salvage"))(
  "a cut %s file is an error, or whole",
  async (name) => {
    const { files, run } = targets[name];
    const misread = [];
    for (const [index, file] of files.entries()) {
      const whole = await run(file);
      for (let length = 0; length < file.length; length++) {
        const result = await run(file.subarray(0, length)).catch((error) => error);
        if (result.name !== "NdError" && !result.equals?.(whole)) misread.push(`file ${index} at ${length}: ${result}`);
      }
    }
    expect(misread).toEqual([]);
  },
);
