import { codecNames, decode, encode } from "@x/codecs";
import { mutateBytes } from "@x/testing/fuzz";
import { PLAIN, SAMPLES } from "./samples.js";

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
      mutate: ({ settings, stored }, rand) => ({ settings, stored: mutateBytes(stored, rand) }),
      run: ({ settings, stored }) => decode(name, stored, { ...settings, maxBytes: PLAIN.length }),
    },
  ]),
);
