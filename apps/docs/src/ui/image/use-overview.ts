import { watch } from "vue";
import type { Display, Layer, Overview, Plane } from "../../protocol.ts";
import { displayOf, planeOf, shownChannels } from "../../view/view.ts";
import type { ShownEntry } from "../session/use-entry.ts";
import { type RequestState, useRequest } from "../session/use-request.ts";

export type OverviewState = RequestState<{ plane: Plane; display: Display; channels: number[] }, Overview>;

/** A bitmap's memory is outside the heap, so the garbage collector would free it too late. */
export function closeOldBitmaps<Request, Result extends Layer>({ latest }: RequestState<Request, Result>): void {
  watch(latest, (_, old) => old?.result.bitmap.close(), { flush: "post" });
}

/** The picture of the plane on show, with its ranges and histograms. */
export function useOverview({ session, id, details: { array }, view }: ShownEntry): OverviewState {
  const overview: OverviewState = useRequest(
    () =>
      array && view.value.tab === "image"
        ? {
            plane: planeOf(array, view.value),
            display: displayOf(array, view.value),
            channels: shownChannels(array, view.value),
          }
        : undefined,
    ({ plane, display }) => session.overview(id, plane, display),
  );
  closeOldBitmaps(overview);
  return overview;
}
