import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { CompileError, withinDepth } from "../parse/errors.js";
import { type Node, type ParsedFile, type Path, stringOf, unwrap } from "../parse/tree.js";
import { calleeName, requiredBy } from "../resolve/commonjs.js";
import { Evaluator } from "../resolve/evaluator.js";
import { importedBy } from "../resolve/exports.js";
import { isMainEntry } from "../resolve/packages.js";
import { Project, type ProjectOptions } from "../resolve/project.js";
import { RefinementReader, rootOf } from "../resolve/refinements.js";
import type { Intrinsic } from "../resolve/values.js";
import type { Activation, Definition, Using } from "./activations.js";
import { readDefinition } from "./definitions.js";
import { findNodes } from "./find-nodes.js";
import { ActiveRefinements } from "./active-refinements.js";
import { readCallForm, readUsing } from "./usings.js";

/** All that the run view and the check view need to know about one file. */
export interface Analysis {
  readonly file: ParsedFile;
  readonly project: Project;
  readonly reader: RefinementReader;
  /** The key is the node of the statement, the class member or the decorator. */
  readonly usings: ReadonlyMap<Node, Using>;
  /** The key is the node of the `refine` call. */
  readonly definitions: ReadonlyMap<Node, Definition>;
  /** The calls of the main entry's functions, by the node of the call. */
  readonly intrinsics: ReadonlyMap<Node, Intrinsic>;
  readonly active: ActiveRefinements;
  readonly takenNames: ReadonlySet<string>;
}

type Report = (error: CompileError) => void;

/** Runs one step of the analysis, and hands a `CompileError` from it to `report`. */
export function attemptIn(project: Project, report: Report, step: () => void): void {
  try {
    withinDepth(project.entry, step);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    error.dependencies = project.dependencies;
    report(error);
  }
}

/** Resolves the refinements that a file names, and works out where each is active. */
export function analyzeTree(file: ParsedFile, options: ProjectOptions, report: Report): Analysis {
  const project = new Project(file, options);
  const reader = new RefinementReader(new Evaluator(project));
  const { statements, calls, takenNames } = findNodes(file);
  const usings = new Map<Node, Using>();
  const definitions = new Map<Node, Definition>();
  const intrinsics = new Map<Node, Intrinsic>();
  const activations: Activation[] = [];

  const addUsing = (using: Using): void => {
    usings.set(using.path.node, using);
    for (const activation of using.activations) activations.push(activation);
  };

  const readCall = (call: Path<t.CallExpression>): void => {
    const intrinsic = intrinsicOf(call, reader.evaluator);
    if (intrinsic) intrinsics.set(call.node, intrinsic);
    if (intrinsic === "using") addUsing(readCallForm(call, reader));
    if (!intrinsic || !/^refine\b/.test(intrinsic)) return;

    const read = readDefinition(call, reader, (node) => intrinsics.get(node) === "refinement");
    if (read) definitions.set(call.node, read.definition);
    activations.push(...(read?.activations ?? []));
  };

  // The nodes are read in the order of the text, so that the first error is reported, and a group is known before its
  // parts.
  for (const path of [...statements, ...calls].sort((a, b) => a.start - b.start)) {
    attemptIn(project, report, () => {
      if (!path.is("UsingStatement")) return readCall(path);
      const expressions = path.node.expressions.map((expression) => path.to(expression));
      addUsing(readUsing(path, expressions, reader, true));
    });
  }
  return {
    file,
    project,
    reader,
    usings,
    definitions,
    intrinsics,
    active: new ActiveRefinements(activations),
    takenNames,
  };
}

function intrinsicOf(call: Path<t.CallExpression>, evaluator: Evaluator): Intrinsic | undefined {
  let callee = call.to(call.node.callee).inner();
  if (callee.is("SequenceExpression")) callee = callee.to(callee.node.expressions.at(-1)!);

  // `socket.send(…)` and `schema.refine(…)` are everywhere, and their modules must not be read. Only a plain `refine`
  // or `refinement` is followed out of the file, since a `using` could be followed to it.
  const isFollowed = /^refine(ment)?$/.test(calleeName({ callee: rootOf(callee).node }));
  if (!isFollowed && !comesFromPackage(callee, new Set())) return undefined;
  const value = evaluator.valueOf(callee);
  return value.kind === "intrinsic" ? value.name : undefined;
}

function comesFromPackage(path: Path, seen: Set<Node>): boolean {
  const root = rootOf(path);
  if (root.is("AwaitExpression")) {
    const { argument } = root.node;
    return argument.type === "CallExpression" && isMainEntry(stringOf(argument.arguments[0]));
  }
  if (!root.is("Identifier")) return isMainEntry(requiredBy(root)?.specifier);

  const binding = findBinding(root, root.node.name);
  if (!binding || seen.has(binding.id.node)) return false;
  const owner = binding.id.parent!;
  if (owner.is("TSImportEqualsDeclaration")) {
    const { moduleReference: source } = owner.node;
    return source.type === "TSExternalModuleReference" && isMainEntry(source.expression.value);
  }
  if (binding.kind === "import") return isMainEntry(importedBy(binding.id)?.specifier);

  const declarator = owner.closest((each) => !each.is("ObjectProperty", "ObjectPattern"));
  const init = declarator?.is("VariableDeclarator") ? declarator.node.init : undefined;
  return !!init && comesFromPackage(declarator!.to(unwrap(init)), seen.add(binding.id.node));
}
