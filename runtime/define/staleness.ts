// Babel's caches cannot be told that one file depends on another, so compiled code checks its own member lists.
import { fingerprint } from "./fingerprint.js";
import type { Manifest, MemberKey, Part, Parts } from "./format.js";
import { memberKeys } from "./members.js";

/** The file that was compiled, and the file that it read. */
export type Files = readonly [string, string];

/**
 * Throws if the parts of `refinement` from the package `owner` are no longer those that the caller was compiled against.
 *
 * @param expected the fingerprint of each such part
 * @param used the members that the caller's sites were rewritten for
 */
export function checkFresh(
  refinement: () => Parts,
  owner: string,
  files: Files,
  expected: readonly string[],
  used: readonly MemberKey[],
): void {
  whenInitialised(refinement, (parts) => {
    const lost = without(used, parts.flatMap(keysOf));
    for (const { manifest } of parts) {
      if (manifest?.package !== owner) continue;
      const { target = "", members } = manifest;
      if (expected.includes(fingerprint(target, members))) continue;

      // The fingerprint does not list the members, but shows which one was added.
      const isExpected = (keys: MemberKey[]): boolean =>
        [keys, [...keys, ...lost]].some((each) => expected.includes(fingerprint(target, each)));
      const gained = members.filter((key) => isExpected(without(members, [key])));
      throwIfChanged(expected.length > 0 ? gained : [...members], lost, files);
      throw stale(files, "changed its target or its members");
    }
    throwIfChanged([], lost, files);
  });
}

/** In an import cycle the refinement is not initialised yet, so the check then waits until the modules have run. */
export function whenInitialised(refinement: () => Parts, check: (parts: Parts["parts"]) => void): void {
  const attempt = (): boolean => {
    const parts = partsIfInitialised(refinement);
    if (parts) check(parts);
    return parts !== undefined;
  };
  if (!attempt()) void Promise.resolve().then(attempt);
}

/** A part without a manifest belongs to no known package. Its members count as present, but never as newly gained. */
export function keysOf(part: Part): readonly MemberKey[] {
  return part.manifest?.members ?? memberKeys(part);
}

/** The `check` of a manifest whose members come from another file. */
export function checkMembers(files: Files): Manifest["check"] {
  // Only gained members are an error here: a call of a member that has gone falls back to the native method.
  return (part) => throwIfChanged(without(memberKeys(part), keysOf(part)), [], files);
}

function partsIfInitialised(refinement: () => Parts): Parts["parts"] | undefined {
  try {
    const { parts } = refinement();
    // A test runner's automatic mock of an older copy's refinement has no parts, which must not be reported as lost members.
    return parts.length > 0 ? parts : undefined;
  } catch {
    return undefined;
  }
}

export function without(keys: readonly MemberKey[], unwanted: readonly MemberKey[]): MemberKey[] {
  const remaining = new Set(keys);
  for (const key of unwanted) remaining.delete(key);
  return [...remaining];
}

export function throwIfChanged(gained: MemberKey[], lost: MemberKey[], files: Files): void {
  const change = (verb: string, keys: MemberKey[]): string[] =>
    keys.length > 0 ? [`${verb} ${keys.map((key) => `\`${key.replace(/^call /, "")}\``).join(", ")}`] : [];
  const changes = [...change("gained", gained), ...change("lost", lost)];
  if (changes.length > 0) throw stale(files, changes.join(" and "));
}

function stale([user, source]: Files, change: string): Error {
  return new Error(
    `${user} is stale: it was compiled against an older ${source}, which has since ${change}. ` +
      `Clear the cache of the tool that compiled it, or save ${user} again.`,
  );
}
