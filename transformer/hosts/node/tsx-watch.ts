// `tsx watch` learns of a file only when its own loader is asked for it. So it is asked for the files that are compiled
// here too, and its answer is dropped.
const IS_UNDER_TSX = process.execArgv.some((option) => /[\\/]tsx[\\/]dist[\\/]/.test(option));

export async function showToTsx(load: () => unknown): Promise<void> {
  if (!IS_UNDER_TSX) return;
  try {
    await load();
  } catch {
    // It cannot parse a `using` statement, but has noted the file by then.
  }
}
