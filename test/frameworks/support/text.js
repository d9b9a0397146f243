import { refinementWith } from "../../support/edits.js";

/** An expression that tells which of `trim` and `big` are refined. */
export const SEEN = '[" a ".trim(), "a".big()].join().replace(/[<>/]/g, "")';
export const [WITH_TRIM, WITH_BOTH] = [refinementWith("trim"), refinementWith("trim", "big")];
export const [SEEN_WITH_TRIM, SEEN_WITH_BOTH] = ["trim,bigabig", "trim,big"];
