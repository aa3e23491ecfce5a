import { type ComputedRef, computed, onScopeDispose, type Ref, shallowReactive, shallowRef, watch } from "vue";
import type { Details } from "../../protocol.ts";
import { formatLink, type Link, linkedView, viewFields } from "../../view/link.ts";
import { defaultView, type View } from "../../view/view.ts";
import type { OpenFile } from "../session/use-file.ts";
import { useRequest } from "../session/use-request.ts";

/** Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY_MS = 300;
/** These settings bring out the arms of the sample galaxy. */
const SAMPLE_DISPLAY = { stretch: "asinh", colormap: "magma" } as const;

interface Selection {
  selected: Ref<string>;
  shown: ComputedRef<{ id: string; details: Details; view: View } | undefined>;
  change(changes: Partial<View>): void;
  /** The `#…` of a link to what is on show. */
  hash: ComputedRef<string>;
}

function sourceFields({ source, name }: OpenFile): Link {
  return source.kind === "url" ? { url: source.url } : source.kind === "files" ? { file: name } : { sample: "1" };
}

/** The entry on show and its view, which the page's address follows. Each entry keeps its view while another is shown. */
export function useSelection(file: OpenFile): Selection {
  const linked = file.link.item ?? file.start ?? "/";
  const selected = shallowRef(linked);
  const views = shallowReactive(new Map<string, View>());
  const { latest } = useRequest(
    () => selected.value,
    async (id) => {
      const details = await file.worker.session.details(id);
      const initial = { ...defaultView(details), ...(file.source.kind === "sample" && SAMPLE_DISPLAY) };
      if (!views.has(id)) views.set(id, id === linked ? linkedView(file.link, initial, details) : initial);
      return { id, details, initial };
    },
  );
  const shown = computed(
    () => latest.value && { ...latest.value.result, view: views.get(latest.value.request) as View },
  );
  const hash = computed(() => {
    if (!shown.value) return formatLink({ ...file.link, ...sourceFields(file) });
    const { id, details, initial, view } = shown.value;
    return formatLink({
      ...sourceFields(file),
      item: file.isSingle ? undefined : id,
      ...viewFields(view, initial, details),
    });
  });

  let timer: ReturnType<typeof setTimeout> | undefined;
  watch(
    hash,
    (next) => {
      clearTimeout(timer);
      timer = setTimeout(() => history.replaceState(history.state, "", next), ADDRESS_DELAY_MS);
    },
    { immediate: true },
  );
  onScopeDispose(() => clearTimeout(timer));

  function change(changes: Partial<View>): void {
    if (shown.value) views.set(shown.value.id, { ...shown.value.view, ...changes });
  }

  return { selected, shown, change, hash };
}
