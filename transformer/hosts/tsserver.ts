// `ts-refinements/editor`
import type TS from "typescript";
import { assistance } from "../editor/assistance.js";
import { decorations } from "../editor/decorations.js";
import { semanticDiagnostics, syntacticDiagnostics, trusted } from "../editor/diagnostics.js";
import { navigation } from "../editor/navigation.js";
import { Workspace } from "../editor/workspace.js";

/** The plugin for tsserver. It answers from the check views, in the positions of the source. */
export default function editorPlugin({ typescript: ts }: { typescript: typeof TS }): TS.server.PluginModule {
  return {
    create({ languageService: own, languageServiceHost, project }) {
      // An editor's second server, which answers at once from syntax alone.
      if (project.projectService.serverMode !== ts.LanguageServiceMode.Semantic) return own;

      const workspace = new Workspace(ts, own, languageServiceHost);
      return {
        ...own,
        ...navigation(workspace),
        ...assistance(workspace, own),
        ...decorations(workspace),
        getSyntacticDiagnostics: (filename) => syntacticDiagnostics(workspace.current(filename), filename),
        getSemanticDiagnostics: (filename) => semanticDiagnostics(workspace.current(filename), filename),
        getSuggestionDiagnostics(filename) {
          const current = workspace.current(filename);
          return trusted(current, filename, () => current.service.getSuggestionDiagnostics(filename));
        },
        // Not public: an early check of the visible part of a long file, which would be made without the views.
        getRegionSemanticDiagnostics: () => undefined,
        dispose() {
          workspace.dispose();
          own.dispose();
        },
      };
    },
  };
}
