import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, useSite } from "./site.ts";

const visit = useSite();
const pages = readdirSync(built, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".html"));

// The build checks the pages that Markdown links to, but neither anchors nor the navigation.
test("every link within the site leads to a file, and to an anchor in it", () => {
  const texts = new Map(pages.map((name) => [`/${name}`, readFileSync(join(built, name), "utf8")]));
  const links = [...texts].flatMap(([from, text]) =>
    Array.from(text.matchAll(/<[^<>]+ (?:href|src)="([^"]+)"/g), ([, href]) => new URL(href, `site:${from}`)),
  );
  const dead = links.filter(({ protocol, pathname, hash }) => {
    const path = decodeURIComponent(pathname).replace(/\/$/, "/index.html");
    const hasAnchor = !hash || texts.get(path)?.includes(` id="${decodeURIComponent(hash.slice(1))}"`);
    return protocol === "site:" && !(existsSync(join(built, path)) && hasAnchor);
  });
  expect(links.length).toBeGreaterThan(pages.length);
  expect([...new Set(dead.map(String))]).toEqual([]);
});

test("every page loads with a title, without an error or a request to another host", async () => {
  const { page } = await visit("/");
  for (const name of pages) {
    await page.goto(`/${name}`, { waitUntil: "networkidle" });
    expect(await page.locator("h1").first().textContent(), name).toMatch(/\w/);
  }
});

test("search finds a function in the API reference", async () => {
  const { page } = await visit("/");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("createSink");
  await page.locator("a.result[href*='/api/ndvec/io']").first().click();
  await page.getByRole("heading", { name: /^createSink/ }).waitFor();
});
