const MIN_BYTES = 2 ** 17;

let closedPort: MessagePort | undefined;

/**
 * Frees a large buffer at once, by moving it to a closed port; every view of it becomes empty. The collector would let
 * some 100 MiB of them gather first, and each new one would meanwhile cost page faults.
 */
export function freeBuffer(buffer: ArrayBufferLike): void {
  if (buffer.byteLength < MIN_BYTES || !(buffer instanceof ArrayBuffer)) return;
  if (typeof MessageChannel === "undefined") return;
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(undefined, [buffer]);
}
