import { random } from "@x/testing";
import { expect, test } from "vitest";
import { contentOf, randomOpening } from "../test/model.ts";
import { tempPath } from "../test/support.ts";
import { h5dump, h5py } from "./h5py.ts";

const SEED = Number(process.env.FC_SEED ?? 1);

/** Gives what is in the file. Then it changes the first value of each dataset, adds a row where it can, and replaces "c". */
const READ_AND_EDIT = `
found = {}
with h5py.File(path, "r+", libver=args[1]) as f:
    names = []
    f.visititems(lambda name, item: names.append(name) if isinstance(item, h5py.Dataset) else None)
    for name in names:
        d = f[name]
        is_text = d.dtype.kind == "O"
        found[name] = {"values": (d.asstr() if is_text else d)[()].ravel().tolist(), "note": d.attrs.get("note")}
        d[0, 0] = "h5py" if is_text else 7
        if d.maxshape[0] is None:
            d.resize(len(d) + 1, 0)
            d[-1] = d[0]
    f.pop("c", None)
    f.create_dataset("c", data=ramp((2, 3)), maxshape=(None, 3), chunks=(3, 2), compression="gzip")
out(found)`;

function afterH5py(state) {
  const next = structuredClone(state);
  for (const dataset of Object.values(next)) {
    dataset.values[0] = dataset.isText ? "h5py" : 7;
    if (dataset.canGrow) dataset.values.push(...dataset.values.slice(0, 3));
  }
  return { ...next, c: { values: [0, 1, 2, 3, 4, 5], isText: false, canGrow: true, note: null } };
}

test.each(["earliest", "latest"])("h5py finds each promised state, and goes on editing (%s)", async (libver) => {
  const path = tempPath();
  const rand = random(SEED + libver.length);
  h5py(`h5py.File(path, "w", libver=args[1], track_order=args[1] == "latest").close()`, path, libver);
  let state = {};
  for (let i = 0; i < 15; i++) {
    state = await randomOpening(path, state, rand, () => {});
    h5dump(path);
    expect(h5py(READ_AND_EDIT, path, libver)).toEqual(contentOf(state));
    state = afterH5py(state);
  }
});
