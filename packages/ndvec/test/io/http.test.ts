import { gzipSync } from "node:zlib";
import { random, serveBytes } from "@x/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openSource, readBytes, readRaw } from "../../src/io/index.ts";

const next = random(7);
const FILE = Buffer.from(Uint8Array.from({ length: 2 ** 21 }, () => next() * 256));

async function open(url, options) {
  const source = await openSource(url, options);
  onTestFinished(() => source.close());
  return source;
}

async function expectRange(source, start, length, file = FILE) {
  expect(Buffer.compare(await readBytes(source, start, length), file.subarray(start, start + length))).toBe(0);
}

const rangeOf = (request) => request.headers.range.match(/\d+/g).map(Number);

function answer(response, status, headers = {}, body = undefined) {
  response.writeHead(status, headers).end(body);
  return true;
}

function sendRange(response, start, end, { size = FILE.length, body = FILE.subarray(start, end) } = {}) {
  return answer(response, 206, { "content-range": `bytes ${start}-${end - 1}/${size}` }, body);
}

describe("a server with ranges", () => {
  test("opens with one GET and serves again from the cache", async () => {
    const served = await serveBytes(FILE);
    const source = await open(served.url);
    expect(source.size).toBe(FILE.length);
    for (let i = 0; i < 3; i++) await expectRange(source, 1_000_000 + i, 100);
    expect(served.requests.map(({ method }) => method)).toEqual(["GET", "GET"]);
    expect(served.bytesSent).toBeLessThan(40_000);
  });

  test("gives the right bytes to many overlapping reads at once", async () => {
    const source = await open((await serveBytes(FILE)).url);
    for (let round = 0; round < 4; round++) {
      const starts = Array.from({ length: 50 }, () => Math.floor(next() * FILE.length));
      await Promise.all(
        starts.map((at) => expectRange(source, at, Math.min(FILE.length - at, Math.floor(next() ** 4 * 2e5)))),
      );
    }
  });

  test("merges the rows of a cutout into one request", async () => {
    const served = await serveBytes(FILE);
    const layout = { position: 0, shape: [1024, 2048], dtype: "uint8", littleEndian: true };
    const cutout = await readRaw(await open(served.url), layout, { offset: [500, 9], shape: [40, 30] });
    expect(cutout.get(39, 29)).toBe(FILE[539 * 2048 + 38]);
    expect(served.requests).toHaveLength(2);
  });

  test("reads ahead of a sequential reader", async () => {
    const served = await serveBytes(FILE);
    const source = await open(served.url);
    for (let at = 0; at < FILE.length; at += 4096) await expectRange(source, at, 4096);
    expect(served.requests.length).toBeLessThan(12);
  });

  test("keeps at most six requests in flight", async () => {
    let [now, most] = [0, 0];
    const served = await serveBytes(FILE, async () => {
      most = Math.max(most, ++now);
      await new Promise((resolve) => setTimeout(resolve, 30));
      now--;
    });
    const source = await open(served.url);
    await Promise.all(Array.from({ length: 20 }, (_, i) => expectRange(source, i * 100_000, 10)));
    expect(most).toBeGreaterThan(1);
    expect(most).toBeLessThanOrEqual(6);
  });

  test("forgets old blocks, and reads past 4 GiB", async () => {
    const served = await serveBytes(FILE, (request, response) => {
      const [start, last] = rangeOf(request);
      const body = Buffer.alloc(last + 1 - start, Math.floor(start / 2 ** 32));
      return sendRange(response, start, last + 1, { size: 2 ** 34, body });
    });
    const source = await open(served.url);
    await readBytes(source, 2 ** 30, 40 * 2 ** 20);
    const before = served.requests.length;
    await readBytes(source, 0, 1);
    expect(served.requests).toHaveLength(before + 1);
    expect([...(await readBytes(source, 2 ** 33 + 5, 2))]).toEqual([2, 2]);
  });

  test("opens an empty file, a small one and a gzipped one", async () => {
    expect((await open((await serveBytes(new Uint8Array(0))).url)).size).toBe(0);
    await expectRange(await open((await serveBytes(FILE.subarray(0, 9))).url), 0, 9);
    await expectRange(await open((await serveBytes(gzipSync(FILE))).url), 2_000_000, 500);
  });

  test("uses the caller's headers and fetch, and a URL's credentials", async () => {
    const served = await serveBytes(FILE);
    let calls = 0;
    const counting = (...args) => {
      calls++;
      return fetch(...args);
    };
    await open(served.url.replace("//", "//me:p%40ss@"), { headers: { "x-key": "k" }, fetch: counting });
    expect(calls).toBe(1);
    expect(served.requests[0].headers).toMatchObject({ "x-key": "k", authorization: `Basic ${btoa("me:p@ss")}` });
  });
});

describe("servers as they are", () => {
  const hide = (_, response) => {
    const set = response.setHeader.bind(response);
    response.setHeader = (name, value) => (name === "content-range" ? response : set(name, value));
  };
  const encoded = gzipSync(FILE);
  test.each(
    Object.entries({
      "ignores Range": (_, response) => answer(response, 200, {}, FILE),
      "stops honouring Range": (_, response, count) => count > 0 && answer(response, 200, {}, FILE),
      redirects: (request, response) => request.url === "/file" && answer(response, 302, { location: "/moved" }),
      "encodes the whole": (_, response) =>
        answer(response, 200, { "content-encoding": "gzip", "content-length": encoded.length }, encoded),
      "gives ranges of the encoded form": (request, response) => {
        response.setHeader("content-encoding", "gzip");
        if (!request.headers.range) return answer(response, 200, {}, encoded);
        return sendRange(response, 0, 16384, { size: encoded.length, body: encoded.subarray(0, 16384) });
      },
      "has its Content-Range hidden": hide,
      "does not know the size": (request, response) => {
        const [start, last] = request.headers.range ? rangeOf(request) : [];
        return last !== undefined && sendRange(response, start, Math.min(last + 1, FILE.length), { size: "*" });
      },
      "caps its ranges": (request, response) => {
        const [start, last] = rangeOf(request);
        return sendRange(response, start, Math.min(last + 1, start + 9000));
      },
      "rounds its ranges outwards": (request, response) => {
        const [start, last] = rangeOf(request);
        return sendRange(response, start - (start % 2 ** 17), Math.min(FILE.length, last + 2 ** 17));
      },
      "cuts one body short": (request, response, count) => {
        const [start, last] = rangeOf(request);
        return count === 1 && sendRange(response, start, last + 1, { body: FILE.subarray(start, start + 5) });
      },
      "drops one connection": (request, _, count) => count === 1 && Boolean(request.socket.destroy()),
      "fails twice": (_, response, count) => count < 2 && answer(response, [503, 429][count]),
    }),
  )("reads from one that %s", async (_, intercept) => {
    const source = await open((await serveBytes(FILE, intercept)).url);
    expect(source.size).toBe(FILE.length);
    await expectRange(source, 1_500_000, 70_000);
    await expectRange(source, FILE.length - 10, 10);
  });

  test("stays lazy when Content-Range is hidden", async () => {
    const served = await serveBytes(FILE, hide);
    await expectRange(await open(served.url, { limits: { downloadBytes: 0 } }), 1_000_000, 10);
  });

  test.each(["aws-chunked", "identity", "UTF-8"])("stays lazy under Content-Encoding: %s", async (label) => {
    const served = await serveBytes(FILE, (_, response) => void response.setHeader("content-encoding", label));
    await expectRange(await open(served.url, { limits: { downloadBytes: 0 } }), 1_000_000, 10);
  });

  test("downloads the file where a browser fails every range of it", async () => {
    const browser = (url, init) => (init.headers.has("range") ? Promise.reject(new TypeError("no")) : fetch(url, init));
    await expectRange(await open((await serveBytes(FILE)).url, { fetch: browser, retries: 0 }), 1_000_000, 10);
  });

  test.each(["Sun, 06 Nov 1994 08:51:00 GMT", "Sunday, 06-Nov-94 08:51:00 GMT", "Sun Nov  6 08:51:00 1994"])(
    "takes a Retry-After of %s as UTC, by the server's clock",
    async (date) => {
      vi.stubEnv("TZ", "Asia/Tokyo");
      onTestFinished(() => vi.unstubAllEnvs());
      const headers = { "retry-after": date, date: "Sun, 06 Nov 1994 08:49:00 GMT" };
      const served = await serveBytes(FILE, (_, response) => answer(response, 503, headers));
      await expect(open(served.url)).rejects.toThrow(/a wait of 120 s/);
    },
  );

  test("waits as long as Retry-After says, unless that is too long", async () => {
    const times = [];
    const brief = await serveBytes(
      FILE,
      (_, response) => times.push(Date.now()) === 1 && answer(response, 429, { "retry-after": "1" }),
    );
    await open(brief.url);
    expect(times[1] - times[0]).toBeGreaterThan(950);
    const tomorrow = new Date(Date.now() + 864e5).toUTCString();
    const long = await serveBytes(FILE, (_, response) => answer(response, 503, { "retry-after": tomorrow }));
    await expect(open(long.url)).rejects.toThrow(/503, and asks for a wait/);
    expect(long.requests).toHaveLength(1);
  });
});

describe("failures", () => {
  test.each([
    [404, "not-found", 1],
    [403, "io", 1],
    [500, "io", 3],
  ])("HTTP %i is %s after %i tries, without credentials or query", async (status, code, tries) => {
    const served = await serveBytes(FILE, (_, response) => answer(response, status));
    const error = await open(`${served.url.replace("//", "//me:secret@")}?token=secret`, { retries: 2 }).catch(
      (e) => e,
    );
    expect(error).toMatchObject({ code, message: expect.stringContaining(`${served.url}: `) });
    expect(`${error.stack} ${error.cause}`).not.toContain("secret");
    expect(served.requests).toHaveLength(tries);
  });

  test("an error of fetch that quotes the URL is not passed on", async () => {
    const failing = (url) => Promise.reject(new TypeError(`cannot reach ${url}`));
    const error = await open(`${(await serveBytes(FILE)).url}?secret`, { fetch: failing, retries: 0 }).catch((e) => e);
    expect(error.code).toBe("io");
    expect(`${error.stack} ${error.cause}`).not.toContain("secret");
  });

  test("the cause of a failed request is named, and one that will last is not tried again", async () => {
    const served = await serveBytes(FILE, (request) => Boolean(request.socket.destroy()));
    await expect(open(served.url, { retries: 0 })).rejects.toMatchObject({
      message: expect.stringContaining("other side closed"),
      cause: { code: "UND_ERR_SOCKET" },
    });
    const cause = Object.assign(new Error("self-signed certificate"), { code: "DEPTH_ZERO_SELF_SIGNED_CERT" });
    const failing = vi.fn(() => Promise.reject(new TypeError("fetch failed", { cause })));
    await expect(open(served.url, { fetch: failing })).rejects.toThrow(/self-signed.*NODE_EXTRA_CA_CERTS/);
    expect(failing).toHaveBeenCalledOnce();
    const signing = () => Promise.reject(new Error("the token has expired"));
    await expect(open(served.url, { fetch: signing, retries: 0 })).rejects.toThrow(/the token has expired/);
  });

  test("an object store's reason for a refusal is named", async () => {
    const xml = "<Error><Code>ExpiredToken</Code><Token>secret</Token></Error>";
    const served = await serveBytes(FILE, (_, response) => answer(response, 400, { "content-type": "text/xml" }, xml));
    await expect(open(served.url)).rejects.toThrow(/HTTP 400 \(ExpiredToken\)$/);
  });

  test.each(
    Object.entries({
      "its ETag": (_, response) => response.setHeader("etag", '"2"'),
      "its date": (_, response) => response.setHeader("last-modified", "Tue, 01 Dec 2026 00:00:01 GMT"),
      "its size": (request, response) =>
        sendRange(response, rangeOf(request)[0], rangeOf(request)[1] + 1, { size: 3e6 }),
      "a refused range": (_, response) => answer(response, 416),
      "a whole file of another size": (_, response) => answer(response, 200, {}, FILE.subarray(1)),
    }),
  )("a change is noticed by %s", async (_, change) => {
    const served = await serveBytes(FILE, (request, response, count) => {
      response.setHeader("last-modified", "Tue, 01 Dec 2026 00:00:00 GMT");
      return count > 0 && change(request, response);
    });
    await expect(readBytes(await open(served.url), 1e6, 10)).rejects.toThrow(/changed on the server/);
  });

  test("a server that cannot show a change is warned of", async () => {
    const warnings = [];
    const served = await serveBytes(FILE, (_, response) => response.removeHeader("etag"));
    await open(served.url, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([expect.stringContaining("no ETag")]);
  });

  test("a body that stays short is truncated, another range is an error, and neither is cached", async () => {
    const served = await serveBytes(FILE, (request, response, count) => {
      const [start, last] = rangeOf(request);
      if (count === 1) return sendRange(response, start, last + 1, { body: "x" });
      return count === 2 && sendRange(response, start + 1, last + 2);
    });
    const source = await open(served.url, { retries: 0 });
    await expect(readBytes(source, 1e6, 10)).rejects.toMatchObject({ code: "truncated" });
    await expect(readBytes(source, 1e6, 10)).rejects.toThrow(/another range/);
    await expectRange(source, 1e6, 10);
  });

  test.each([false, true])("a stall times out (after the headers: %s)", async (started) => {
    const served = await serveBytes(FILE, (_, response) => {
      if (started) response.writeHead(200).write("x");
      return true;
    });
    await expect(open(served.url, { timeoutMs: 100, retries: 1 })).rejects.toThrow(/timed out.*after 2 tries/);
  });

  test("a download stops at its limit, with or without a stated length", async () => {
    for (const headers of [{}, { "content-length": FILE.length }]) {
      const served = await serveBytes(FILE, (_, response) => answer(response, 200, headers, FILE));
      await expect(open(served.url, { limits: { downloadBytes: 1e5 } })).rejects.toMatchObject({ code: "limit" });
    }
  });

  test("the signal and close end a read in flight", async () => {
    const controller = new AbortController();
    const served = await serveBytes(FILE, (request) => rangeOf(request)[0] > 0);
    const [first, second] = [await open(served.url, { signal: controller.signal }), await open(served.url)];
    const reads = Promise.allSettled([readBytes(first, 1e6, 1), readBytes(second, 1e6, 1)]);
    await expect.poll(() => served.requests.length, { timeout: 20_000 }).toBe(4);
    controller.abort("enough");
    await second.close();
    expect(await reads).toMatchObject([{ reason: "enough" }, { reason: { code: "closed" } }]);
  });
});
