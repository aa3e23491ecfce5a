// The browser tests follow the links of the built site. This needs no build, and covers the READMEs too.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { members, root } from "../../../scripts/workspace.js";

const guide = join(root, "apps/docs/guide");
const folders = [root, guide, join(guide, "tasks"), ...members.map(({ folder }) => folder), join(root, "bench")];
const pages = [...new Set(folders)].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? join(folder, name) : [])),
);

const proseOf = (path) => readFileSync(path, "utf8").replace(/^```.*?^```/gms, "");

function anchorsOf(path) {
  const headings = [...proseOf(path).matchAll(/^#+ (.*)$/gm)].map(([, text]) => text.toLowerCase());
  return headings.map((text) => text.match(/[\p{L}\p{N}]+/gu).join("-"));
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#");
  // The API reference exists only after a build.
  if (/^https?:|\/api\//.test(path)) return true;
  const target = path === "" ? page : join(path.startsWith("/") ? join(root, "apps/docs/public") : dirname(page), path);
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(pages.map((page) => [relative(root, page), page]))("every link of %s leads somewhere", (_, page) => {
  const links = [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link);
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test("a missing page and a missing heading are found", () => {
  const page = join(guide, "fits.md");
  expect(["#headers", "#no-such", "no-such.md"].map((link) => leadsSomewhere(page, link))).toEqual([
    true,
    false,
    false,
  ]);
});
