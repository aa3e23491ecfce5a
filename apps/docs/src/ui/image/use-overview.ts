import { watch } from "vue";
import type { Layer, Look, Overview, Plane } from "../../protocol.ts";
import { lookOf, planeOf, shownChannels } from "../../view/view.ts";
import { type Answer, useAnswer } from "../parts/use-answer.ts";
import type { ShownEntry } from "../parts/use-entry.ts";

export type OverviewAnswer = Answer<{ plane: Plane; look: Look; channels: number[] }, Overview>;

/** A bitmap's memory is outside the heap, so the collector would be in no hurry to free it. */
export function closeOldBitmaps<Q, A extends Layer>({ latest }: Answer<Q, A>): void {
  watch(latest, (_, old) => old?.answer.bitmap.close(), { flush: "post" });
}

/** The picture of the plane on show, with its ranges and histograms. */
export function useOverview({ session, id, details: { array }, view }: ShownEntry): OverviewAnswer {
  const overview: OverviewAnswer = useAnswer(
    () =>
      array && view.value.tab === "image"
        ? {
            plane: planeOf(array, view.value),
            look: lookOf(array, view.value),
            channels: shownChannels(array, view.value),
          }
        : undefined,
    ({ plane, look }) => session.overview(id, plane, look),
  );
  closeOldBitmaps(overview);
  return overview;
}
