// `next/jest` has Jest compile with the copy of SWC inside Next.js.
import Patch from "../../system/patch.cjs";
import { adaptSwcJest, type TransformerModule } from "../swc/jest.js";

const TRANSFORMER = new Patch({
  package: "next",
  tested: ["16.5"],
  expects: "`createTransformer` in `dist/build/swc/jest-transformer.js`",
});

export const adaptNextJest = (module: TransformerModule): void => adaptSwcJest(module, TRANSFORMER);
