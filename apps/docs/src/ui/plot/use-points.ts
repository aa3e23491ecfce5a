import type { Line, PlotChoice, Points } from "@x/preview";
import { onScopeDispose } from "vue";
import { counted } from "../../text.ts";
import type { ShownEntry } from "../session/use-entry.ts";
import { type RequestState, useRequest } from "../session/use-request.ts";

type PointsRequest = { choice?: PlotChoice; line?: Line };

/** The points of a plot. Closing the plot cancels the read, which can take long in a deep stack. */
export function usePoints(
  { session, id }: ShownEntry,
  wanted: () => PointsRequest,
): RequestState<PointsRequest, Points> {
  const state = useRequest(wanted, (request) => session.points(id, request));
  onScopeDispose(() => void session.cancelPoints());
  return state;
}

export function pointCount({ rows }: Points, leftOut: number): string {
  const notes = [
    counted(rows.count, "point"),
    rows.step > 1 && `one row in ${rows.step}`,
    leftOut > 0 && `${leftOut.toLocaleString("en")} of them cannot be shown`,
  ];
  return notes.filter(Boolean).join(", ");
}
