import { expect, test } from "vitest";
import { moduleOf, scriptOf } from "../examples/blocks.js";

const PAGE = [
  "text",
  "```ts",
  "a;",
  "```",
  "````md",
  "```ts",
  "quoted;",
  "```",
  "````",
  "  ```ts no-run",
  "  b;",
  "  ```",
];

test("a page's TypeScript blocks keep their line numbers", () => {
  expect(moduleOf(PAGE.join("\n"))).toBe(`\n\na;${"\n".repeat(8)}  b;`);
});

test("a no-run block is left out of the module that runs", () => {
  expect(moduleOf(PAGE.join("\r\n"), { onlyRunnable: true })).toBe("\n\na;");
});

test("only the shell blocks that are marked run", () => {
  expect(scriptOf(["```sh", "a", "```", "```sh run", "b", "```", ...PAGE].join("\n")).trim()).toBe("b");
});

test("a name that two blocks import from one package is imported once", () => {
  const imports = [
    'import { a } from "p";',
    'import { a, b } from "p";',
    'import { b } from "p";',
    'import { a } from "q";',
  ];
  expect(moduleOf(imports.map((line) => `\`\`\`ts\n${line}\n\`\`\``).join("\n")).split(/\n+/)).toEqual([
    "",
    'import { a } from "p";',
    'import { b } from "p";',
    'import { a } from "q";',
  ]);
});
