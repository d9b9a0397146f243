// `ts-refinements/editor`
import type TS from "typescript";
import { assistance } from "../editor/service/assistance.js";
import { decorations } from "../editor/service/decorations.js";
import { semanticDiagnostics, syntacticDiagnostics, onFinishedLines } from "../editor/service/diagnostics.js";
import { layout } from "../editor/service/layout.js";
import { navigation } from "../editor/service/navigation.js";
import { refactorings } from "../editor/service/refactorings.js";
import { StandInService } from "../editor/service/stand-in-service.js";
import { Workspace } from "../editor/service/workspace.js";
import { checkComponent, type Origin, scriptAround } from "../components/template-check.js";
import { editorOrigin } from "./vue/volar.js";
import { needsCallForm } from "./closed-parsers.js";

/** The plugin for tsserver. It answers from the check views, in the positions of the source. */
export default function editorPlugin({ typescript: ts }: { typescript: typeof TS }): TS.server.PluginModule {
  return {
    create({ languageService: own, languageServiceHost, project }) {
      // Editors start a second, syntax-only server for quick answers. It has no types.
      const bySyntax = { ...own, ...layout(ts, own, languageServiceHost) };
      if (project.projectService.serverMode !== ts.LanguageServiceMode.Semantic) return bySyntax;

      const originOf = (tree: TS.SourceFile): Origin | undefined => editorOrigin(project, tree);
      const workspace = new Workspace(ts, own, languageServiceHost, {
        inspect(file, tree) {
          const origin = originOf(tree);
          if (origin) checkComponent(file, origin);
        },
      });
      const standIns = new StandInService(ts, languageServiceHost);
      return {
        ...bySyntax,
        ...navigation(workspace),
        ...assistance(workspace, own, {
          needsCallForm,
          scriptAround(filename, offset) {
            const origin = originOf(own.getProgram()!.getSourceFile(filename)!);
            return origin && scriptAround(origin, offset);
          },
        }),
        ...decorations(workspace),
        ...refactorings(workspace, standIns),
        getSyntacticDiagnostics: (filename) => syntacticDiagnostics(workspace.snapshot(filename), filename),
        getSemanticDiagnostics: (filename) => semanticDiagnostics(workspace.snapshot(filename), filename),
        getSuggestionDiagnostics(filename) {
          const snapshot = workspace.snapshot(filename);
          return onFinishedLines(snapshot, filename, () => snapshot.service.getSuggestionDiagnostics(filename));
        },
        // This internal method makes a first check of a long file's visible part. It would read the source, and report
        // every refined call as an error.
        getRegionSemanticDiagnostics: () => undefined,
        dispose() {
          workspace.dispose();
          standIns.dispose();
          own.dispose();
        },
      };
    },
  };
}
