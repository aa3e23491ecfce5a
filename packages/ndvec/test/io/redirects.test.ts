import { random, serveBytes } from "@x/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openSource, readBytes } from "../../src/io/index.ts";

const next = random(11);
const FILE = Buffer.from(Uint8Array.from({ length: 2 ** 20 }, () => next() * 256));

async function open(url, options) {
  const source = await openSource(url, options);
  onTestFinished(() => source.close());
  return source;
}

async function expectScatteredReads(source) {
  for (const at of [900_000, 100_000, 500_000, 300_000]) {
    expect(FILE.subarray(at, at + 50).equals(await readBytes(source, at, 50))).toBe(true);
  }
}

function answer(response, status, headers = {}) {
  response.writeHead(status, headers).end();
  return true;
}

const redirector = (locationOf) =>
  serveBytes(FILE, (request, response, count) => answer(response, 302, { location: locationOf(count, request) }));

describe("a caller's headers", () => {
  const headers = { "x-api-key": "made-up", authorization: "Bearer made-up", accept: "application/fits" };

  test("follow a redirect within their origin, and no further", async () => {
    const store = await serveBytes(FILE);
    const portal = await redirector((_, { url }) => (url === "/file" ? "second" : store.url));
    await expectScatteredReads(await open(portal.url, { headers }));
    for (const request of portal.requests) expect(request.headers).toMatchObject(headers);
    expect(portal.requests[1].url).toBe("/second");
    expect(JSON.stringify(store.requests.map((request) => request.headers))).not.toContain("made-up");
    expect(store.requests[0].headers).toMatchObject({ accept: "application/fits", range: expect.any(String) });
  });

  test("do not go to a mirror that is asked directly, nor do a URL's credentials", async () => {
    const mirrors = [await serveBytes(FILE), await serveBytes(FILE)];
    const portal = await redirector((count) => mirrors[count % 2].url);
    await expectScatteredReads(await open(portal.url.replace("//", "//me:made-up@")));
    await expectScatteredReads(await open(portal.url, { headers }));
    for (const { headers } of mirrors.flatMap(({ requests }) => requests)) {
      expect([headers.authorization, headers["x-api-key"]]).toEqual([undefined, undefined]);
    }
  });

  test("are named when the other origin refuses", async () => {
    const store = await serveBytes(FILE, (_, response) => answer(response, 403));
    const portal = await redirector(() => `${store.url}?signature=secret`);
    await expect(open(portal.url, { headers })).rejects.toThrow(`403 at ${store.url}, after a redirect; the headers`);
  });

  test("are withheld where a browser hides the place that a redirect leads to", async () => {
    const store = await serveBytes(FILE);
    const portal = await redirector(() => store.url);
    const hiding = async (url, init) => (init.redirect === "manual" ? { type: "opaqueredirect" } : fetch(url, init));
    await open(portal.url, { headers, fetch: hiding });
    expect(store.requests[0].headers["x-api-key"]).toBeUndefined();
  });
});

test.each([{}, { "x-key": "k" }])("a loop of redirects is named, and not tried again (headers %j)", async (headers) => {
  const served = await redirector(() => "/file");
  await expect(open(served.url, { headers })).rejects.toThrow(/redirect/);
  expect(served.requests).toHaveLength(21);
});

test("a redirect to another scheme is not followed", async () => {
  const served = await redirector(() => "data:,text");
  await expect(open(served.url, { headers: { "x-key": "k" } })).rejects.toThrow(/redirects to a data: URL/);
});

describe("mirrors", () => {
  const tagged = (etag) => (_, response) => void response.setHeader("etag", etag);
  const other = FILE.map((byte) => byte ^ 1);

  test.each([
    ["other tags", tagged('"2"')],
    ["the same tag", tagged('"1"')],
  ])("are never mixed, though they have %s", async (_, intercept) => {
    const mirrors = [await serveBytes(FILE), await serveBytes(other, intercept)];
    await expectScatteredReads(await open((await redirector((count) => mirrors[count % 2].url)).url));
  });

  test("take over from one that is gone, but only with the same version", async () => {
    const failing = () => serveBytes(FILE, (_, response, count) => count > 0 && answer(response, 403));
    const behind = async (second) => {
      const first = await failing();
      return open((await redirector((count) => (count === 0 ? first : second).url)).url, { retries: 0 });
    };
    await expectScatteredReads(await behind(await serveBytes(FILE)));
    const unlike = await behind(await serveBytes(other, tagged('"2"')));
    await expect(readBytes(unlike, 500_000, 1)).rejects.toThrow(/no longer answers.*another version/);
  });

  test("a target whose signature serves once is signed anew for each request", async () => {
    const used = new Set();
    const store = await serveBytes(FILE, ({ url }, response) =>
      used.has(url) ? answer(response, 403) : used.add(url),
    );
    await expectScatteredReads(await open((await redirector((count) => `${store.url}?signature=${count}`)).url));
    expect(store.requests).toHaveLength(5);
  });

  test("a change behind a signed target is still noticed", async () => {
    const store = await serveBytes(FILE, (_, response, count) => void response.setHeader("etag", `"${count}"`));
    const source = await open((await redirector((count) => `${store.url}?signature=${count}`)).url);
    await expect(readBytes(source, 500_000, 1)).rejects.toThrow(/changed on the server/);
  });
});

test("a page whose request to another origin is blocked hears which headers the server must send", async () => {
  vi.stubGlobal("location", new URL("http://localhost:1/"));
  onTestFinished(() => vi.unstubAllGlobals());
  const blocked = () => Promise.reject(new TypeError("Failed to fetch"));
  const opening = open((await serveBytes(FILE)).url, { fetch: blocked, retries: 0, headers: { "x-key": "k" } });
  await expect(opening).rejects.toThrow(/Allow-Origin: http:\/\/localhost:1", .*Allow-Headers: range, x-key".*Expose/);
});
