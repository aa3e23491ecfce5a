/** The libraries' messages name their options. These rules reword them to name the command's flags. */
const REWORDINGS: [RegExp, string][] = [
  [/the limits option raises it/, "--limit NAME=VALUE raises it"],
  [/the allowOutsideFolder option|the option allowOutsideFolder/, "--allow-outside-folder"],
  [
    /the (time|image|flat|raw|salvage|strict|dtype|chunks|compression|region|item|around|size|columns|rows|quantize) option/g,
    "--$1",
  ],
  [/the zarrVersion option/, "--zarr-version"],
  [/the share option/, "--shard without --out-dir"],
  [/the (replace|overwrite) option/, "--force"],
  [
    /(?<=\.f(?:its?|ts|z)(?:\.gz)?\[.*\]: no such file or folder)$/i,
    "; --hdu, --region, --columns and --rows choose a part",
  ],
  [/write a numbered series/, "put {} in the name for a numbered series"],
];

/** The message to show for an error, in the words of the command line. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const message = REWORDINGS.reduce((text, [pattern, flag]) => text.replace(pattern, flag), error.message);
  return (error as { code?: unknown }).code === "exists" && !message.includes("--force")
    ? `${message}; --force overwrites`
    : message;
}
