// A library cannot know how a bundler will name its files, and a worker does not see a page's import map. So each task
// comes as the text of a module that imports nothing, and the workers load it from a `blob:` URL.
import type { WorkerHost } from "../task.ts";

/** Hands each request to the module of its task, which scripts/worker-scripts.js has given the export `answer`. */
const ENTRY = `onmessage = ({ data }) =>
  import(data.url).then(
    (module) => module.answer(data, async () => module, (reply, transfer) => postMessage(reply, transfer)),
    () => postMessage({ id: data.id, failed: true }),
  );`;

let entryUrl: string | undefined;

function urlOfScript(text: string): string {
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}

export const workerHost: WorkerHost = {
  moduleOf: (task) => task.loadScript?.().then((script) => urlOfScript(script.default)),
  start(onMessage, onFailure) {
    entryUrl ??= urlOfScript(ENTRY);
    const worker = new Worker(entryUrl, { type: "module", name: "ndvec" });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onmessageerror = onFailure;
    worker.onerror = (event) => {
      // The calling thread takes over, so the page need not hear of it.
      event.preventDefault();
      onFailure();
    };
    return worker;
  },
  createTimer(callback, ms) {
    let timer = setTimeout(callback, ms);
    return {
      refresh() {
        clearTimeout(timer);
        timer = setTimeout(callback, ms);
      },
    };
  },
};
