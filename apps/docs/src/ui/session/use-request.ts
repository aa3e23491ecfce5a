import { onScopeDispose, type Ref, type ShallowRef, shallowRef, watch } from "vue";
import { messageOf } from "../../text.ts";

export interface RequestState<Request, Result> {
  /** The last result, with the request that it belongs to. */
  latest: ShallowRef<{ request: Request; result: Result } | undefined>;
  errorMessage: Ref<string>;
  isBusy: Ref<boolean>;
}

/**
 * Sends a request to the worker whenever it changes, and keeps the result. Only one request runs at a time, and those
 * that are outdated before they start are dropped, so a dragged slider never builds a queue. Requests are compared as
 * JSON. An undefined request clears the result.
 */
export function useRequest<Request, Result>(
  request: () => Request | undefined,
  send: (request: Request) => Promise<Result>,
): RequestState<Request, Result> {
  const state: RequestState<Request, Result> = {
    latest: shallowRef(),
    errorMessage: shallowRef(""),
    isBusy: shallowRef(false),
  };
  let pending: Request | undefined;

  function show(latest: RequestState<Request, Result>["latest"]["value"], errorMessage = ""): void {
    state.latest.value = latest;
    state.errorMessage.value = errorMessage;
  }

  async function sendLatest(): Promise<void> {
    state.isBusy.value = true;
    for (let sent: Request | undefined; pending !== undefined && pending !== sent; ) {
      sent = pending;
      try {
        const result = await send(sent);
        if (pending !== undefined) show({ request: sent, result });
      } catch (error) {
        if (pending !== undefined) show(undefined, messageOf(error));
      }
    }
    state.isBusy.value = false;
  }

  const onChange = (next: Request | undefined): void => {
    if (JSON.stringify(next) === JSON.stringify(pending)) return;
    pending = next;
    if (next === undefined) show(undefined);
    else if (!state.isBusy.value) void sendLatest();
  };
  watch(request, onChange, { immediate: true });
  onScopeDispose(() => onChange(undefined));
  return state;
}
