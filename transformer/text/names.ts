/** Generated names begin with this, except in a file with a hoisted mock. */
export const GENERATED_PREFIX = "__";

/** Hands out every generated name, and avoids the file's own. */
export class Names {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(
    taken: Iterable<string>,
    private readonly prefix = GENERATED_PREFIX,
  ) {
    this.#taken = new Set(taken);
  }

  /** A new name that recalls `hint`, which may be any text. */
  fresh(hint: string): string {
    const base = this.prefix + (hint.replace(/[^\w$]+/g, "").slice(0, 40) || "member");
    let count = this.#counts.get(base) ?? 0;
    let name: string;
    do name = ++count === 1 ? base : base + count;
    while (this.#taken.has(name) || RESERVED.has(name));
    this.#counts.set(base, count);
    this.#taken.add(name);
    return name;
  }
}

/** Names that Node defines, and that tsc or esbuild may add to the file after us without looking. */
const RESERVED = new Set(
  `dirname filename proto__ addDisposableResource assign asyncDelegator asyncGenerator asyncValues await
  awaiter classPrivateFieldGet classPrivateFieldIn classPrivateFieldSet createBinding decorate disposeResources
  esDecorate export exportStar extends generator importDefault importStar makeTemplateObject metadata name param propKey
  read require rest runInitializers setFunctionName setModuleDefault spread spreadArray values`
    .split(/\s+/)
    .map((name) => GENERATED_PREFIX + name),
);
