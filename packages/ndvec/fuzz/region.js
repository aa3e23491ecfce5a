import { vecReader, zeros } from "ndvec";
import { arrayItem, cutArray, resolveCuts } from "ndvec/format";

const TOKENS = [
  ..."0123456789::,,-+[]. e\u0000\u2212",
  "...",
  "None",
  "9007199254740991",
  "9".repeat(400),
  ",".repeat(5000),
];
const cube = zeros([4, 5, 6], "uint8");

export const regionTarget = {
  seeds: ["0,1:4,::2", "[..., -3:]", "::-1, 2", "1:3:1,0:5:2,5"],
  mutate(seed, rand) {
    const below = (n) => Math.floor(rand() * n);
    const characters = [...seed];
    for (let left = 1 + below(3); left > 0; left--) {
      characters.splice(below(characters.length + 1), below(2), TOKENS[below(TOKENS.length + 3)] ?? "");
    }
    return characters.join("");
  },
  run: (text) => cutArray(arrayItem(vecReader(cube)), resolveCuts(text, cube.shape, "cube")).read(),
};
