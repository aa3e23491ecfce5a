import { random } from "@x/testing";
import { expect, test } from "vitest";
import { contentOf, randomOpening } from "./model.ts";
import { edit, tempPath, withH5wasm } from "./support.ts";

const SEED = Number(process.env.FC_SEED ?? 1);

function datasetsOf(file) {
  const datasets = file.paths().flatMap((name) => {
    const { type, value, attrs } = file.get(name);
    return type === "Dataset" ? [[name, { values: [...value], note: attrs.note?.value ?? null }]] : [];
  });
  return Object.fromEntries(datasets);
}

test.each([0, 1, 2, 3])("the file always holds the last state that was promised (run %i)", async (run) => {
  const path = await edit(tempPath(), () => {});
  const rand = random(100 * SEED + run);
  const check = async (state) => expect(await withH5wasm(path, "r", datasetsOf)).toEqual(contentOf(state));
  let state = {};
  for (let i = 0; i < 25; i++) state = await randomOpening(path, state, rand, check);
});
