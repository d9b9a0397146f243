import type { Dispatcher, Member, Operands, Part, Probes } from "../define/format.js";
import type { Target } from "../define/types.js";

/** The dispatcher for one member of the library, from just the functions that can answer, so that a bundle holds no others. */
export function libraryMember(
  link: (key: string, operands: Operands) => Dispatcher,
  key: string,
  probes: Probes,
  ...definers: [target: Target, members: Record<string, Member>, isStatic?: boolean][]
): Dispatcher {
  const parts = definers.map(([target, members, isStatic = false]): Part => ({
    target,
    isStatic,
    members: Object.setPrototypeOf(members, null),
    probes,
  }));
  return Object.assign(link(key, [{ parts }]), { parts });
}
