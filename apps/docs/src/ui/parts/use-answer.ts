import { onScopeDispose, type Ref, type ShallowRef, shallowRef, watch } from "vue";
import { messageOf } from "../../wording.ts";

export interface Answer<Q, A> {
  /** The last answer, with the question that it belongs to. */
  latest: ShallowRef<{ question: Q; answer: A } | undefined>;
  fault: Ref<string>;
  isBusy: Ref<boolean>;
}

/**
 * Keeps the answer to a changing question. One is asked at a time and those in between are dropped, so a dragged
 * slider never builds a queue. Questions are plain data, and an equal one is not asked again. None clears the answer.
 */
export function useAnswer<Q, A>(question: () => Q | undefined, ask: (question: Q) => Promise<A>): Answer<Q, A> {
  const state: Answer<Q, A> = { latest: shallowRef(), fault: shallowRef(""), isBusy: shallowRef(false) };
  let wanted: Q | undefined;

  function show(latest: Answer<Q, A>["latest"]["value"], fault = ""): void {
    state.latest.value = latest;
    state.fault.value = fault;
  }

  async function catchUp(): Promise<void> {
    state.isBusy.value = true;
    for (let asked: Q | undefined; wanted !== undefined && wanted !== asked; ) {
      asked = wanted;
      try {
        const answer = await ask(asked);
        if (wanted !== undefined) show({ question: asked, answer });
      } catch (error) {
        if (wanted !== undefined) show(undefined, messageOf(error));
      }
    }
    state.isBusy.value = false;
  }

  const follow = (next: Q | undefined): void => {
    if (JSON.stringify(next) === JSON.stringify(wanted)) return;
    wanted = next;
    if (next === undefined) show(undefined);
    else if (!state.isBusy.value) void catchUp();
  };
  watch(question, follow, { immediate: true });
  onScopeDispose(() => follow(undefined));
  return state;
}
