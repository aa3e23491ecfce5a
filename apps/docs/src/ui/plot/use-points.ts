import type { Line, PlotChoice, Points } from "@x/preview";
import { onScopeDispose } from "vue";
import { counted } from "../../wording.ts";
import { type Answer, useAnswer } from "../parts/use-answer.ts";
import type { ShownEntry } from "../parts/use-entry.ts";

type Wanted = { choice?: PlotChoice; line?: Line };

/** The points of a plot. Closing the plot ends their read, which along a deep stack can be long. */
export function usePoints({ session, id }: ShownEntry, wanted: () => Wanted): Answer<Wanted, Points> {
  const answer = useAnswer(wanted, (question) => session.points(id, question));
  onScopeDispose(() => void session.cancelPoints());
  return answer;
}

export function pointCount({ rows }: Points): string {
  return `${counted(rows.count, "point")}${rows.step > 1 ? `, one row in ${rows.step}` : ""}`;
}
