const linesOf = (text: string): string[] => text.split(/\r?\n/).filter((line) => line.trim() !== "");

/** Lists the removed lines after `- `, and the added lines after `+ `. A line that only gained a comma is left out. */
export function changedLines(before: string, after: string): string[] {
  if (before === after) return [];
  const [old, current] = [linesOf(before), linesOf(after)];
  const isSame = (i: number, j: number): boolean => old[i]!.replace(/,$/, "") === current[j]!.replace(/,$/, "");

  // `common[i][j]` is the length of the longest common subsequence of the lines from `i` and from `j` on.
  const common = Array.from({ length: old.length + 1 }, () => new Uint32Array(current.length + 1));
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = current.length - 1; j >= 0; j--) {
      common[i]![j] = isSame(i, j) ? common[i + 1]![j + 1]! + 1 : Math.max(common[i + 1]![j]!, common[i]![j + 1]!);
    }
  }

  const lines: string[] = [];
  for (let [i, j] = [0, 0]; i < old.length || j < current.length;) {
    if (i < old.length && j < current.length && isSame(i, j)) [i, j] = [i + 1, j + 1];
    else if (i < old.length && common[i + 1]![j] === common[i]![j]) lines.push(`- ${old[i++]}`);
    else lines.push(`+ ${current[j++]}`);
  }
  return lines;
}
