import picocolors from "picocolors";

/** Gives the colours for one stream. They are on for a terminal, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
export function coloursFor(stream: NodeJS.WriteStream): ReturnType<typeof picocolors.createColors> {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  const isTerminal = FORCE_COLOR === undefined && stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && (isForced || isTerminal));
}

/** Colours the place, the name, the marks and the hint in the report of a compile error. */
export function paintReport(report: string, stream: NodeJS.WriteStream): string {
  const { bold, cyan, red } = coloursFor(stream);
  return report
    .replace(/^(.*?:\d+:\d+) ([\w-]+):/, (_, place: string, name: string) => `${bold(place)} ${red(name)}:`)
    .replace(/(?<=^ +\|\s+)\^+$/m, red)
    .replace(/^hint:/m, cyan);
}
