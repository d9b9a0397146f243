// What no edit can settle for the user.
import { join } from "node:path";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { resolveSpecifier } from "../../system/resolver.js";
import type { Finding, Workspace } from "./workspace.js";

/** Tools with a parser of their own and no way to extend it: a name, a package and the configuration files. */
const CLOSED_PARSERS = [
  ["Biome", "@biomejs/biome", /^biome\.jsonc?$/],
  ["oxlint", "oxlint", /^\.oxlintrc\.json$/],
  ["oxfmt", "oxfmt", /^\.oxfmtrc\.jsonc?$/],
  ["dprint", "dprint", /^\.?dprint\.jsonc?$/],
] as const;

export function adviceFor(workspace: Workspace): Finding[] {
  const findings: Finding[] = [];
  const advise = (subject: string, detail: string, ...lines: string[]): void =>
    void findings.push({ kind: "manual", subject, detail, lines });

  const TSC = /(?<![\w./-])tsc(?![\w./-])/;
  const isPatched = workspace.scripts.some(([, command]) => /\bts-patch install\b/.test(command));
  const scripts = isPatched ? [] : workspace.scripts.filter(([, command]) => TSC.test(command));
  if (scripts.length > 0) {
    const lines = scripts.map(
      ([name, command]) => `${JSON.stringify(name)}: ${JSON.stringify(command.replace(new RegExp(TSC, "g"), "tspc"))}`,
    );
    const install = workspace.dependsOn("ts-patch") ? "" : " (npm install --save-dev ts-patch)";
    const detail = `plain tsc does not compile refinements. Use ts-refinements check and ts-refinements build, or tspc${install}`;
    advise("package.json", detail, ...lines);
  }

  if (workspace.dependsOn("tsx", "ts-node")) {
    advise(
      "Node",
      "tsx and ts-node do not compile refinements. Run a program with",
      "node --import ts-refinements/register main.ts",
    );
  }

  for (const [name, packageName, files] of CLOSED_PARSERS) {
    if (!workspace.dependsOn(packageName) && workspace.find(files).length === 0) continue;
    const lines = ['import { Refinements, using } from "ts-refinements";', "using(Refinements.String);"];
    advise(name, "it cannot parse `using A;`. Write the call form", ...lines);
  }
  return findings;
}

/** Through `npx`, the command also runs in a project that does not have the package. */
export function installationAdvice({ root }: Workspace): Finding[] {
  if (resolveSpecifier(PACKAGE_NAME, join(root, "package.json"), "import")) return [];
  return [
    {
      kind: "manual",
      subject: PACKAGE_NAME,
      detail: "it is not installed here. Run",
      lines: [`npm install ${PACKAGE_NAME}`],
    },
  ];
}
