// An engine caches a property access by its place in the code, so one that every dispatcher shared would be slow for
// all of them. The compiler therefore writes that one access beside each member, as a probe.
import type { Probe, Probes } from "../define/format.js";
import { firstOf, hasOwn, type List } from "./builtins.js";
import type { Candidate } from "./lookup.js";

/**
 * The probe that the caller or one of the candidates has for a name. Members that were not compiled have none, and get
 * a shared one.
 */
export function probeFor(
  kind: keyof Probes,
  name: string,
  candidates: Readonly<List<Candidate>>,
  given: Probes | undefined,
): Probe {
  const from = (probes: Probes | undefined): Probe | undefined => {
    const byName = probes && hasOwn(probes, kind) ? probes[kind] : undefined;
    return byName && hasOwn(byName, name) ? byName[name] : undefined;
  };
  const shared: Probe = kind === "read" ? (x) => x[name] : (x) => name in x;
  return from(given) ?? firstOf(candidates, ({ part }) => from(part.probes)) ?? shared;
}
