// `tsx watch` learns of a file only when its own loader is asked for the file. So that loader is also asked for each
// file that this package compiles, and its answer is dropped.
const IS_UNDER_TSX = process.execArgv.some((option) => /[\\/]tsx[\\/]/.test(option));

export async function showToTsx(load: () => unknown): Promise<void> {
  if (!IS_UNDER_TSX) return;
  try {
    await load();
  } catch {
    // tsx cannot parse a `using` statement, but has noted the file by then.
  }
}
