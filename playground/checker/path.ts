// The build puts this module in the place of `node:path`.
import * as posix from "pathe";

export * from "pathe";
export { posix };
