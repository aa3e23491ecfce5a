import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { FitsFile, readImage } from "../src/index.ts";
import { failure } from "./build.ts";

// An image of the pixels 1 and 2, as these programs pack it.
const PACKED = Object.entries({
  bzip2:
    "QlpoOTFBWSZTWVIEax0AAFb+APgAQABAATBCNidMQAAIIABUJSammmjTRtEzUElRso0YmmgxhIhqCBm2BDyC8pzdBXcL6JJseQACrwFDQ0Mq0pnzmpFGeJtVRyiIeCH4u5IpwoSCkCNY6A==",
  compress:
    "H52QU5I0gcKkCAgQPQ4qXMiwIZWGECNKnDhRSBIqUJJgOZiQYkQcHkOKpOgkCJYkUxR2HKkwBsuXL0uenOISIcyDMm7qpFjECZGdQIMKHUq0qNGjSJMqXcq0qdOnUKNKnUq1qtWrWLNq3cq1q9evYMOKHUu2rNmzaNOqXcu2rdu3cOPKncs2gAAAePPq3cu3r9+/gAMLHky4sOHDiBMrXsy4sePHkCNLnky5suXLmDNr3sy5s+fPoEOLHk26tOnTqFOrXs26tevXsGPLnk27tu3buHPr3s27t+/fwINLBg==",
  zip: "UEsDBBQACAAIALWQlV0AAAAAAAAAAIAWAAAGAAAAYS5maXRz7cwxCoAwEERR9SR7hVjZWCimWNAQSIrc/yReICuunfBfOTC/6JXPKLJKR+2Nz3atWZvRW/y9tDUtYvTCx14werO/F9PhPwEAAOC3xmkAAAAA8NINUEsHCOLNf+xUAAAAgBYAAFBLAQIeAxQACAAIALWQlV3izX/sVAAAAIAWAAAGAAAAAAAAAAAAAACkgQAAAABhLmZpdHNQSwUGAAAAAAEAAQA0AAAAiAAAAAAA",
}).map(([name, text]) => [name, Buffer.from(text, "base64")]);

test.each(PACKED)("a file packed by %s is read, and cannot be updated", async (name, bytes) => {
  expect((await readImage(bytes)).toArray()).toEqual([1, 2]);
  await expect(readImage(bytes, { limits: { inflatedBytes: 3000 } })).rejects.toEqual(failure("limit"));
  const updating = FitsFile.open(new MemoryFile("a", bytes), { mode: "update" });
  await expect(updating).rejects.toEqual(failure("unsupported", name));
});
