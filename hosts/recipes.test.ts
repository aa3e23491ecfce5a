// Runs the manual's recipes as they are printed, against servers of our own.
import { spawn } from "node:child_process";
import { createHash, createHmac } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serveBytes } from "@x/testing";
import { expect, onTestFinished, test } from "vitest";
import { importMap, visit } from "./chromium.ts";
import { IMAGE, pixel } from "./fits-file.ts";
import { blocksOf, project, recipe, run } from "./project.ts";

const KEYS = { AWS_ACCESS_KEY_ID: "made-up", AWS_SECRET_ACCESS_KEY: "made-up too", AWS_REGION: "eu-west-1" };

function script(heading) {
  writeFileSync(join(project, "recipe.js"), recipe(heading));
  return "recipe.js";
}

/** Checks a request's AWS Signature Version 4, as S3 does. */
function isSigned({ url, headers }) {
  const [, scope, names, signature] =
    /Credential=[^/]+\/(.*), SignedHeaders=(.*), Signature=(.*)/.exec(headers.authorization) ?? [];
  if (!scope?.endsWith(`/${KEYS.AWS_REGION}/s3/aws4_request`)) return false;
  const lines = names.split(";").map((name) => `${name}:${headers[name]}\n`);
  const request = ["GET", url, "", lines.join(""), names, headers["x-amz-content-sha256"]].join("\n");
  const text = ["AWS4-HMAC-SHA256", headers["x-amz-date"], scope, createHash("sha256").update(request).digest("hex")];
  const hmac = (key, data) => createHmac("sha256", key).update(data).digest();
  return (
    [...scope.split("/"), text.join("\n")].reduce(hmac, `AWS4${KEYS.AWS_SECRET_ACCESS_KEY}`).toString("hex") ===
    signature
  );
}

test("a signed S3 request reads a cutout by ranges", async () => {
  const refusal = "<Error><Code>SignatureDoesNotMatch</Code></Error>";
  const store = await serveBytes(
    IMAGE,
    (request, response) =>
      !isSigned(request) && Boolean(response.writeHead(403, { "content-type": "application/xml" }).end(refusal)),
  );
  const read = (env) => run(process.execPath, [script("A private S3 bucket"), store.url], { env });
  expect(Number(await read(KEYS))).toBe(pixel(100 * 400 + 100));
  expect(store.bytesSent).toBeLessThan(IMAGE.length / 3);
  await expect(read({ ...KEYS, AWS_SECRET_ACCESS_KEY: "wrong" })).rejects.toThrow("HTTP 403 (SignatureDoesNotMatch)");
});

test("a proxy carries every request", async () => {
  const store = await serveBytes(IMAGE);
  let tunnels = 0;
  const proxy = createServer().on("connect", (_, client) => {
    const upstream = connect(Number(new URL(store.url).port), "127.0.0.1", () => {
      tunnels++;
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(upstream).pipe(client);
    });
    for (const socket of [client, upstream]) socket.on("error", () => {});
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  // The proxy leads to the first server whatever it is asked for, so this one hears only of requests that pass it by.
  const direct = await serveBytes(IMAGE);
  const env = { http_proxy: `http://127.0.0.1:${proxy.address().port}`, no_proxy: "", NO_PROXY: "" };
  expect(await run(process.execPath, [script("A proxy"), direct.url], { env })).toContain("[ 360, 400 ]");
  expect([tunnels > 0, direct.requests]).toEqual([true, []]);
});

test("the upload handler answers with the shape, or with what is wrong", async () => {
  const server = spawn(process.execPath, [script("An upload handler")], { cwd: project, env: { PORT: "0" } });
  onTestFinished(() => void server.kill());
  const port = /\d+/.exec(await once(server.stdout, "data"))[0];
  const upload = async (body) => {
    const response = await fetch(`http://127.0.0.1:${port}`, { method: "POST", body });
    return `${response.status} ${await response.text()}`;
  };
  expect(await upload(gzipSync(IMAGE))).toBe("200 [360,400]");
  expect(await upload(IMAGE.subarray(0, 9000))).toMatch(/^400 .*cut short/);
  expect(await upload("<!doctype html>")).toMatch(/^400 .*HTML/);
  const bomb = Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(2 ** 23))));
  expect(await upload(bomb)).toMatch(/^413 .*inflate/);
  expect(await upload(Buffer.alloc(2 ** 26 + 1))).toMatch(/^413 .*downloadBytes/);
});

test("a page with no bundler reads an image", async () => {
  const { page, errors } = await visit(project, recipe("A page with no bundler"), { "/m13.fits": IMAGE });
  await expect.poll(async () => errors[0] ?? page.textContent("body"), { timeout: 60_000 }).toBe("360 × 400");
});

test("the page of the task draws the file that a user picks, or says what is wrong", async () => {
  const [html, code] = blocksOf("tasks/web-page");
  const { page, errors } = await visit(
    project,
    `<meta charset="utf-8">${importMap()}${html}<script type="module">${code}</script>`,
  );
  const pick = (name, buffer) => page.setInputFiles("input", { name, mimeType: "application/octet-stream", buffer });
  const caption = () => expect.poll(async () => errors[0] ?? page.textContent("p"), { timeout: 60_000 });
  await pick("m13.fits", Buffer.from(IMAGE));
  await caption().toBe("int16, 360 × 400");
  const grays = await page.$eval(
    "canvas",
    (canvas) => new Set(canvas.getContext("2d").getImageData(0, 0, 400, 360).data).size,
  );
  expect(grays).toBeGreaterThan(100);
  await pick("page.fits", Buffer.from("<!doctype html>"));
  await caption().toMatch(/HTML/);
});
