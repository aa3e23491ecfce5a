import { OptionError } from "ndvec/format";
import { explain } from "../terminal/explain.ts";
import { complain } from "../terminal/output.ts";

/** Works with each file in turn, and goes on after one has failed. Gives the exit status. */
export async function eachFile(
  locations: readonly string[],
  use: (location: string) => Promise<void>,
): Promise<number> {
  let status = 0;
  for (const location of locations) {
    try {
      await use(location);
    } catch (error) {
      if (locations.length === 1 || error instanceof OptionError) throw error;
      complain(explain(error));
      status = 1;
    }
  }
  return status;
}
