// Node's streams and handles are sources and targets, in a project that has no DOM library.
import { createReadStream, createWriteStream } from "node:fs";
import { open } from "node:fs/promises";
import { createServer } from "node:http";
import { convert, readArray } from "@x/formats";

await convert(createReadStream("a.fits"), createWriteStream("a.h5"), { format: "hdf5" });
await convert(await open("a.fits"), { name: "a.h5", stream: new WritableStream() });
await convert(await fetch("a.fits"), process.stdout, { headers: [["accept", "*/*"]] });
createServer((request, response) => convert(request, response));

// @ts-expect-error: a stream that only takes bytes is no source.
await readArray(new WritableStream());
// @ts-expect-error: a response is no target.
await convert("a.fits", new Response());
