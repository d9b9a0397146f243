// Makes the program of the check views from that of the source, and from what is left of the last compilation.
import type TS from "typescript";
import { hash } from "../inputs.js";
import type { FileFacts, Memory } from "../memory.js";
import type { Progress } from "../progress.js";
import type { ProjectFile } from "../project-file.js";
import { ProjectFiles, type Script } from "../project-files.js";
import { Surroundings } from "../surroundings.js";
import { type CompilerApi, isScript, syntaxOf, typesOf } from "./api.js";
import { linksOf, resolutionsOf, resolverOf } from "./resolutions.js";
import { hasSourceTransformers } from "./transformer-types.js";
import { ProgramVariants } from "./variants.js";

export interface Checking {
  readonly memory: Memory | undefined;
  /** The program of the source and that of the check views, in the compilation before this one. */
  readonly last: { readonly given: TS.Program; readonly program: TS.Program } | undefined;
  readonly inspect: (file: ProjectFile) => void;
  /** Lists the files beside the program's own on which the checks and the outputs of all may depend. */
  readonly configuration?: () => Iterable<readonly [string, FileFacts]>;
}

export interface Checked {
  /** This is the given program if no file has refinements. */
  readonly program: TS.Program;
  readonly files: ProjectFiles;
  readonly surroundings: Surroundings;
  readonly progress: Progress;
}

export function checkProgram(ts: CompilerApi, given: TS.Program, host: TS.CompilerHost, checking: Checking): Checked {
  const { memory, last, inspect, configuration } = checking;
  const options = given.getCompilerOptions();
  const surroundings = new Surroundings((filename) => {
    const tree = scriptIn(given, filename);
    return tree && sourceOf(tree).text;
  });
  surroundings.resolveBy(resolverOf(given));
  const needsTypes = !options.noCheck || !!options.declaration || !!options.composite || hasSourceTransformers(options);
  const files = new ProjectFiles(surroundings, { typescriptVersion: ts.version, options, needsTypes, memory });
  const scriptOf = (tree: TS.SourceFile): Script => ({
    filename: tree.fileName,
    ...sourceOf(tree),
    parserPlugins: syntaxOf(ts, tree),
  });
  files.confirm(given.getSourceFiles().filter(isScript).map(scriptOf));

  const variants = new ProgramVariants(ts, given, host);
  const textOf = (filename: string): string | undefined => files.refined.get(filename)?.views.check;
  const hasSameImports = last && resolutionsOf(last.given).resolvedModules === resolutionsOf(given).resolvedModules;
  // No closure may mention `last`, or each program would keep all those before it alive.
  let [program, oldProgram] = [given, hasSameImports ? last.program : given];
  const isLoaded = ({ filename, views }: ProjectFile): boolean =>
    program !== given && program.getSourceFile(filename)?.text === views.check;
  const load = (): TS.Program => {
    if (![...files.refined.values()].every(isLoaded)) program = variants.create({ textOf, oldProgram });
    return (oldProgram = program);
  };
  const describe = (tree: TS.SourceFile): [string, FileFacts] => {
    const { stamp } = sourceOf(files.refined.has(tree.fileName) ? given.getSourceFile(tree.fileName)! : tree);
    return [tree.fileName, { stamp, format: tree.impliedNodeFormat, ...linksOf(program, tree) }];
  };
  const { progress } = files.settle({
    load: () => typesOf(ts, load()),
    describe: () => [...program.getSourceFiles().map(describe), ...(configuration?.() ?? [])],
    inspect,
  });

  for (const [name, file] of files.refined) setVersion(given.getSourceFile(name)!, program.getSourceFile(name), file);
  return { program, files, surroundings, progress };
}

/** Under project references, `getSourceFile` may give a file's declarations in place of its source. */
export function scriptIn(program: TS.Program, filename: string): TS.SourceFile | undefined {
  const tree = program.getSourceFile(filename);
  return tree && isScript(tree) ? tree : undefined;
}

const sources = new WeakMap<TS.SourceFile, Pick<Script, "text" | "stamp">>();

/**
 * Remembers the text that a tree was parsed from, because vue-tsc overwrites `tree.text` with the component to print an
 * error.
 */
function sourceOf(tree: TS.SourceFile): Pick<Script, "text" | "stamp"> {
  if (!sources.has(tree)) sources.set(tree, { text: tree.text, stamp: hash(tree.text) });
  return sources.get(tree)!;
}

type Versioned = TS.SourceFile & { version?: string };

/**
 * TypeScript's builder skips a file whose version is unchanged. A file's views depend on other files too, so its version
 * is made from the views.
 */
function setVersion(source: Versioned, view: Versioned | undefined, { views, errors }: ProjectFile): void {
  if (source.version === undefined || !view) return;
  view.version = hash([sourceOf(source).stamp, views.stamp, ...errors.map(({ reason }) => reason)].join("\0"));
}
