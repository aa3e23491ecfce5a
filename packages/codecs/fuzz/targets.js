import { codecNames, decode, encode } from "@x/codecs";
import { unpack } from "@x/codecs/archive";
import { mutateBytes } from "@x/testing/fuzz";
import { openSource } from "ndvec/io";
import { PLAIN, SAMPLES } from "./samples.js";
import { zipOf } from "./zip.js";

const samples = [
  ...SAMPLES,
  { name: "lzw", settings: {}, stored: await encode("lzw", PLAIN) },
  { name: "packbits", settings: {}, stored: Uint8Array.of(2, 1, 2, 3, 250, 9, 128, 0, 7, 129, 1) },
];

export const targets = Object.fromEntries(
  codecNames().map((name) => [
    name,
    {
      seeds: samples.filter((sample) => sample.name === name),
      mutate: ({ settings, stored }, rand) => ({
        settings: {
          ...settings,
          values: settings.values?.map((value) => (rand() < 0.05 ? Math.floor(2 ** (32 * rand() ** 3)) - 1 : value)),
        },
        stored: mutateBytes(stored, rand),
      }),
      run: ({ settings, stored }) => decode(name, stored, { ...settings, maxBytes: PLAIN.length }),
    },
  ]),
);

targets.zip = {
  seeds: [{}, { method: 0, comment: "c" }, { isZip64: true }].map((options) =>
    zipOf({ "a.fits": PLAIN.subarray(0, 60) }, options),
  ),
  run: async (bytes) => unpack(await openSource(bytes)),
};
