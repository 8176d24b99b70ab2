import { basename } from "node:path";
import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import type { Declaration, Mention, Module } from "../../model/project.ts";
import { parseReference } from "../../model/reference.ts";
import type { Link } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import { withoutExtension } from "../../support/paths.ts";
import type { Phase, Task } from "../program/queue.ts";
import type { DocFinder } from "./doc-finder.ts";
import { originIn } from "./inherit-doc.ts";
import type { File } from "./findings.ts";
import type { LibraryState } from "./library-state.ts";
import { type Answer, lookUp, type Query } from "./symbols.ts";
import { importedBy } from "./typedef-comments.ts";

/** A name in a type, and what it is wanted as. */
export interface NameUse {
  names: string[];
  module?: string | undefined;
  wanted: "type" | "value";
  scope: Node;
  /** The declaration that shows it. An unexported type may come to live beside it. */
  owner: Declaration;
  /** Whether it is in a JSDoc type, which often names what its file does not import. */
  inComment?: boolean;
}

/** Is told the declarations behind each name in a type, before the name is pointed at what they became. */
type TypeListener = (nodes: readonly Node[], owner: Declaration) => void;

type Waiter = (answer: Answer | undefined) => void;

const ANYTHING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace;
const MEANINGS = { type: SymbolFlags.Type, value: SymbolFlags.Value };
const KINDS = {
  type: ["class", "interface", "enum", "type", "enum-member"],
  value: ["class", "enum", "enum-member", "function", "constant", "variable", "namespace", "module"],
};
/** Typedefs that import each other may form a cycle. */
const MOST_HOPS = 10;

/**
 * Whether a name in a JSDoc type may mean a type of the project that its file does not import. A file that
 * imports types is written for the compiler, and there `Node` does mean the DOM's.
 */
function mayBeUnimported({ target, origin }: Mention, answer: Answer | undefined, file: File): boolean {
  if (answer?.global) return !file.importsTypes;
  return target === undefined && origin === undefined;
}

/** What to call a module's default export until its own name is known. */
function nameOfFile(specifier: string): string {
  return basename(withoutExtension(specifier).replace(/\/index$/, ""));
}

/** Finds out what the names in types and links mean, asking the compiler once for each name in each scope. */
export class NameBinder {
  readonly #state: LibraryState;
  readonly #docs: DocFinder;
  readonly #onTypeUsed: TypeListener;
  readonly #asked = new Map<Node | undefined, Map<string, Waiter[] | { answer: Answer | undefined }>>();
  readonly #scopes = new Map<Node, Node>();

  constructor(state: LibraryState, docs: DocFinder, onTypeUsed: TypeListener) {
    this.#state = state;
    this.#docs = docs;
    this.#onTypeUsed = onTypeUsed;
  }

  /** Gives a token for a name. It has no target yet: the lookup is queued, and fills the token in during the `name` phase. */
  mention(text: string, use: NameUse): Mention {
    const isDefault = use.module !== undefined && use.names[0] === "default";
    const mention: Mention = {
      text: isDefault ? text.replace("default", () => nameOfFile(use.module!)) : text,
    };
    this.#point(mention, use, 0);
    return mention;
  }

  #point(mention: Mention, use: NameUse, hops: number): void {
    const { names, module, wanted, scope, inComment } = use;
    this.#ask(
      "name",
      { names, module, meaning: inComment ? ANYTHING : MEANINGS[wanted], scope },
      (answer) => {
        const imported = answer?.nodes.map((node) => importedBy(this.#state, this.#docs, node)).find(Boolean);
        if (imported && hops < MOST_HOPS) return this.#point(mention, { ...use, ...imported }, hops + 1);
        if (answer?.outside) Object.assign(mention, answer.outside);
        else if (
          answer &&
          (answer.depth === names.length || wanted === "value") &&
          !mention.text.includes("~")
        ) {
          this.#onTypeUsed(answer.nodes, use.owner);
          const found = this.targetsOf(answer.nodes);
          const target =
            found.find(({ kind }) => KINDS[wanted].includes(kind)) ?? (inComment ? found[0] : undefined);
          if (target) mention.target = target.id;
          if (target && hops === 0 && names.join() === "default" && target.name !== "default")
            mention.text = target.name;
        }
        if (inComment && mayBeUnimported(mention, answer, this.#state.fileOf(scope)))
          this.#state.extraction.scopes.unbound.add(mention);
      },
    );
  }

  /** Records what the first names of a link mean where it is written. Without a scope, only globals are seen. */
  bind(link: Link, scope: Node | undefined): void {
    const { bindings } = this.#state.extraction.scopes;
    const reference = parseReference(link.reference) ?? { steps: [] };
    const names = reference.steps.map(({ name }) => name);
    const origin = originIn(reference);
    if (origin && this.#state.isDependency(origin.from))
      bindings.set(link, { targets: [], depth: names.length, origin });
    else if (reference.path === undefined && reference.steps[0]?.sign === "") {
      this.#ask("link", { names, meaning: ANYTHING, scope, modulesOnly: true }, (answer) => {
        if (!answer) return;
        const targets = this.targetsOf(answer.nodes).map(({ id }) => id);
        bindings.set(link, {
          targets,
          depth: answer.depth,
          ...answer.outside,
          ...(answer.global && { global: true }),
        });
      });
    }
  }

  /** What these nodes are documented as. */
  targetsOf(nodes: readonly Node[]): (Declaration | Module)[] {
    const { declared, modules } = this.#state;
    return [
      ...new Set(
        nodes.flatMap((node) => (ts.isSourceFile(node) && modules.get(node)) || declared.get(node) || []),
      ),
    ];
  }

  #ask(phase: Phase, query: Query, waiter: Waiter): void {
    const scope = query.scope && this.scopeOf(query.scope);
    const inScope = cached(
      this.#asked,
      scope,
      () => new Map<string, Waiter[] | { answer: Answer | undefined }>(),
    );
    const key = `${phase} ${query.meaning} ${query.module} ${query.names.join(".")}`;
    const known = inScope.get(key);
    if (Array.isArray(known)) known.push(waiter);
    else if (known) waiter(known.answer);
    else {
      const waiters = [waiter];
      inScope.set(key, waiters);
      this.#state.later(
        phase,
        { name: query.names.join(".") },
        this.#answer({ ...query, scope }, (answer) => {
          inScope.set(key, { answer });
          for (const each of waiters) each(answer);
        }),
      );
    }
  }

  *#answer(query: Query, deliver: Waiter): Task {
    deliver(yield* lookUp(this.#state, query));
  }

  /** The file or namespace around a node. Names that inner scopes declare are never asked for. */
  scopeOf(node: Node): Node {
    if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return node;
    return cached(this.#scopes, node, () => this.scopeOf(node.parent));
  }
}
