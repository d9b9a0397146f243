// Babel's caches cannot be told that one file depends on another, so compiled code checks its own member lists.
import type { Manifest, Member, MemberKey, Parts } from "./format.js";
import { memberKeys } from "./members.js";

/** The file that was compiled, and the file that it read. */
type Files = readonly [string, string];

/**
 * Throws if the parts of `operand` from the package `owner` no longer have the members that the caller compiled for.
 */
export function verify(operand: () => Parts, owner: string, expected: readonly MemberKey[], files: Files): void {
  // In an import cycle the operand is not initialised yet, so the check is repeated after the modules have run.
  if (!compareWhenReady()) void Promise.resolve().then(compareWhenReady);

  function compareWhenReady(): boolean {
    const parts = partsIfInitialised(operand);
    if (!parts) return false;

    const own = parts.flatMap(({ manifest }) => (manifest?.package === owner ? manifest.members : []));
    const all = parts.flatMap(({ manifest, members }) => manifest?.members ?? memberKeys(members));
    // A part without a manifest belongs to no known package. Its members count as present, but never as newly gained.
    throwIfChanged(without(own, expected), without(expected, all), files);
    return true;
  }
}

/** Throws if the members that a `refine` call takes from another file are not the ones in its manifest. */
export function verifyMembers(members: Record<string, Member>, manifest: Manifest, files: Files): void {
  // Only gained members are an error here: a call of a member that has gone falls back to the native method.
  throwIfChanged(without(memberKeys(members), manifest.members), [], files);
}

function partsIfInitialised(operand: () => Parts): Parts["parts"] | undefined {
  try {
    const { parts } = operand();
    // A test runner's automatic mock has no parts, which must not be reported as lost members.
    return parts.length > 0 ? parts : undefined;
  } catch {
    return undefined;
  }
}

function without(keys: readonly MemberKey[], unwanted: readonly MemberKey[]): MemberKey[] {
  const remaining = new Set(keys);
  for (const key of unwanted) remaining.delete(key);
  return [...remaining];
}

function throwIfChanged(gained: MemberKey[], lost: MemberKey[], [user, source]: Files): void {
  const change = (verb: string, keys: MemberKey[]): string[] =>
    keys.length > 0 ? [`${verb} ${keys.map((key) => `\`${key.replace(/^call /, "")}\``).join(", ")}`] : [];
  const changes = [...change("gained", gained), ...change("lost", lost)];
  if (changes.length === 0) return;

  throw new Error(
    `${user} is stale: it was compiled against an older ${source}, which has since ${changes.join(" and ")}. ` +
      `Clear the cache of the tool that compiled it, or save ${user} again.`,
  );
}
