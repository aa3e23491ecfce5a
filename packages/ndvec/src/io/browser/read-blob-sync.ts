import { NdError } from "../../error.ts";
import { blobSource } from "../memory-source.ts";

/** Fills `target` from a Blob without waiting, which the HDF5 library needs for a few small reads. */
export function readBlobSync(name: string, blob: Blob, target: Uint8Array): void {
  const { readIntoSync = (_, bytes) => requestSync(name, blob, bytes) } = blobSource(blob, name);
  readIntoSync(0, target);
}

/**
 * A page's own thread has only this way: a synchronous request for the Blob's URL, in a charset that keeps each byte.
 */
function requestSync(name: string, blob: Blob, target: Uint8Array): void {
  const url = URL.createObjectURL(new Blob([" ", blob]));
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    // The space in front keeps the first bytes from being taken for a byte order mark.
    const text = request.responseText;
    if (text.length !== target.length + 1) throw new RangeError("the scratch file is cut short");
    for (let i = 0; i < target.length; i++) target[i] = text.charCodeAt(i + 1);
  } catch (cause) {
    const cure = 'run this in a worker, or allow "connect-src blob:" in the content security policy';
    throw new NdError("io", `${name}: its scratch file cannot be read back; ${cure}`, { cause });
  } finally {
    URL.revokeObjectURL(url);
  }
}
