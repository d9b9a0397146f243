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

/**
 * Whether the property may be read before it is known who wins. A read must not run a getter that the refinement
 * overrides, ask a proxy for a key that `super` asks for again, or ask a proxy of a plain object for one that it lacks.
 */
export function mayRead({ part, Class }: Candidate, name: string): boolean {
  return !!Class && !part.isStatic && !(name in Class.prototype);
}

/** What to throw when a probe's read has. A nullish receiver fails again here, so that no frame is in the probe's file. */
export function readError(receiver: unknown, name: string, error: unknown): unknown {
  return receiver == null ? (receiver as never)[name] : error;
}
