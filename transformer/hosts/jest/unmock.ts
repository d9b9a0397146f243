// Under `automock` Jest empties every module that a file requires. Refined members must go on working, as native ones
// do, so a compiled file asks for this package's modules as they are.
import type * as Babel from "@babel/core";
import { isMainEntry } from "../../resolve/packages.js";

export function unmockOwnModules({ types, template }: typeof Babel): Babel.PluginObj {
  return {
    name: "ts-refinements-unmock",
    visitor: {},
    // When `post` runs, the imports have become calls of `require`, and Jest has hoisted its own calls.
    post({ ast: { program }, code }) {
      if (!/using|refine/.test(code)) return;
      const specifiers = new Set<string>();
      types.traverseFast(program, (node) => {
        const isRequire = types.isCallExpression(node) && types.isIdentifier(node.callee, { name: "require" });
        const [first] = isRequire ? node.arguments : [];
        if (types.isStringLiteral(first) && isMainEntry(first.value.split("/")[0])) specifiers.add(first.value);
      });
      // Without `injectGlobals`, a file may declare the name `jest` itself.
      if (program.body.some((statement) => "jest" in types.getOuterBindingIdentifiers(statement))) return;
      for (const specifier of specifiers) {
        program.body.unshift(
          template.statement.ast(`typeof jest === "object" && jest.deepUnmock(${JSON.stringify(specifier)});`),
        );
      }
    },
  };
}
