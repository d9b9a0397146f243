import type { Package } from "../package.js";
import { wrapExport } from "./frameworks.js";
import { creating, hasEntry, importLine, SCRIPT, type Tool } from "./tool.js";

const isExpo = (owner: Package): boolean => owner.dependsOn("expo") || owner.runs("expo");

export const METRO: Tool = {
  name: "Metro",
  entry: "metro",
  commands: ["expo", "react-native", "metro"],
  configOptions: ["--config"],
  files: new RegExp(String.raw`^metro\.config\.(?:json|${SCRIPT})$`),
  manifestKey: "metro",
  lines: [importLine("metro", "withRefinements"), "export default withRefinements(config);"],
  isUsed: (owner) => isExpo(owner) || owner.runs("react-native", "metro"),
  create(owner, specifier) {
    // A configuration replaces the defaults that the framework's command would otherwise give Metro.
    const defaults = isExpo(owner) ? "expo/metro-config" : owner.runs("react-native") && "@react-native/metro-config";
    return creating(
      owner.manifest.type === "module" ? "metro.config.cjs" : "metro.config.js",
      ...(defaults ? [`const { getDefaultConfig } = require("${defaults}");`] : []),
      `const withRefinements = require("${specifier}");`,
      "",
      `module.exports = withRefinements(${defaults ? "getDefaultConfig(__dirname)" : "{}"});`,
    )(owner);
  },
  edit(config, specifier) {
    if (!hasEntry(config, specifier)) wrapExport(config, specifier);
  },
};
