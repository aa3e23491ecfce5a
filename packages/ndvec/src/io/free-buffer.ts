const WORTH_FREEING = 2 ** 17;

let nowhere: MessagePort | undefined;

/**
 * Frees a large buffer at once, by moving it to a closed port; every view of it becomes empty. The collector would let
 * some 100 MiB of them gather first, and each new one would meanwhile cost page faults.
 */
export function freeBuffer(buffer: ArrayBufferLike): void {
  if (buffer.byteLength < WORTH_FREEING || !(buffer instanceof ArrayBuffer)) return;
  if (typeof MessageChannel === "undefined") return;
  if (!nowhere) {
    nowhere = new MessageChannel().port1;
    nowhere.close();
  }
  nowhere.postMessage(undefined, [buffer]);
}
