import { serveBytes } from "@x/testing";
import { afterEach, expect, test, vi } from "vitest";
import { forEachParallel, openSource, readBytes, yieldToEventLoop } from "../../src/io/index.ts";

afterEach(() => vi.useRealTimers());

test("a long loop yields to the event loop without a timer", async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort("stopped"), 1);
  vi.useFakeTimers();
  await yieldToEventLoop();
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 0 }) }) };
  const step = async () => void vi.setSystemTime(Date.now() + 100);
  await expect(forEachParallel(endless, step, { signal: controller.signal })).rejects.toBe("stopped");
});

test("a URL is read without a timer", async () => {
  const served = await serveBytes(Buffer.alloc(2 ** 20, 7));
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  const source = await openSource(served.url);
  expect([...(await readBytes(source, 500_000, 1))]).toEqual([7]);
  await source.close();
});
