// Times one JavaScript job of a row, each time that it is asked.
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const [url, name, ...path] = process.argv.slice(2);
const row = (await import(url)).default[name];
const job = path.reduce((holder, key) => holder[key], row);

/** Feeds the hash as serve.py does: numbers as their native bytes, and a line for each string. */
function feed(hash, value) {
  if (typeof value === "string") hash.update(`${value}\n`);
  else if (ArrayBuffer.isView(value)) hash.update(value);
  else if (Array.isArray(value)) for (const item of value) feed(hash, item);
  else feed(hash, value.elements());
  return hash;
}

let input;

const nowhere = new MessageChannel().port1;
nowhere.close();

/**
 * Frees a result off the clock, as Python does, by moving its memory to a closed port. A forced collection would also
 * throw away compiled code, and make every round a cold one.
 */
function free(result) {
  const arrays = [result].flat().map((item) => item?.data ?? item);
  const buffers = new Set(arrays.filter(ArrayBuffer.isView).map(({ buffer }) => buffer));
  // A job can give back a part of its input, which the next round needs.
  for (const item of [input].flat()) buffers.delete(item?.data?.buffer);
  nowhere.postMessage(undefined, [...buffers]);
}

async function measure({ dir, digest }) {
  input ??= await row.setup?.(dir);
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const result = await job(dir, input);
  const ms = performance.now() - start;
  const cpu = process.cpuUsage(cpuBefore);
  const reply = {
    ms,
    cpuMs: (cpu.user + cpu.system) / 1000,
    peakMiB: process.resourceUsage().maxRSS / 1024,
    digest: digest && result !== undefined ? feed(createHash("sha256"), result).digest("hex") : null,
  };
  if (path[0] === "ours") free(result);
  return reply;
}

for await (const line of createInterface({ input: process.stdin })) {
  const reply = await measure(JSON.parse(line));
  // The floors and the other libraries leave whole files to the collector.
  if (path[0] === "floor" || path[0] === "others") globalThis.gc();
  await sleep(30);
  console.log(JSON.stringify(reply));
}
