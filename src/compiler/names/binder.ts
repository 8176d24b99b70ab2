import { basename } from "node:path";
import type { Node } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import type { Declaration, Mention, Token } from "../../model/project.ts";
import { parseReference, type Reference } from "../../model/reference.ts";
import type { Link } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import { withoutExtension } from "../../support/paths.ts";
import { ANYTHING } from "../checker/symbols.ts";
import type { Phase, Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import type { File } from "../reader/source-files.ts";
import { isTypeShown } from "../rules/audience.ts";
import { isDependency, lookUp, originIn, type Answer, type Query } from "./lookup.ts";
import { importedBy } from "./typedef-comments.ts";
import * as ts from "typescript/ast";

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

type Waiter = (answer: Answer | undefined) => void;

const MEANINGS = { type: SymbolFlags.Type, value: SymbolFlags.Value };
const KINDS = {
  type: ["class", "interface", "enum", "type", "enum-member"],
  value: ["class", "enum", "enum-member", "function", "constant", "variable", "namespace", "module"],
};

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

/** For each scope and name: the answer, or those who wait for it. So the compiler is asked once for each. */
const questions = (): Map<Node | undefined, Map<string, Waiter[] | { answer: Answer | undefined }>> =>
  new Map();

const hiddenNames = (): Set<Token> => new Set();

/** Whether a token names a declaration that is hidden on purpose. That is known after the `name` phase. */
export function namesHiddenType(reader: Reader, token: Token): boolean {
  return reader.cache(hiddenNames).has(token);
}

/** Gives a token for a name. It has no target yet: the lookup is queued, and fills the token in during the `name` phase. */
export function mentionOf(reader: Reader, text: string, use: NameUse): Mention {
  const isDefault = use.module !== undefined && use.names[0] === "default";
  const mention: Mention = {
    text: isDefault ? text.replace("default", () => nameOfFile(use.module!)) : text,
  };
  point(reader, mention, use, []);
  return mention;
}

/** `passed` holds the typedefs that were followed, since those that import each other may form a circle. */
function point(reader: Reader, mention: Mention, use: NameUse, passed: readonly Node[]): void {
  const { names, module, wanted, scope, inComment } = use;
  ask(
    reader,
    "name",
    { names, module, meaning: inComment ? ANYTHING : MEANINGS[wanted], scope },
    (answer) => {
      const imported = answer?.nodes.map((node) => importedBy(reader, node)).find(Boolean);
      if (imported && !passed.includes(imported.scope))
        return point(reader, mention, { ...use, ...imported }, [...passed, imported.scope]);
      if (answer?.outside) Object.assign(mention, answer.outside);
      else if (
        answer &&
        (answer.depth === names.length || wanted === "value") &&
        !mention.text.includes("~")
      ) {
        reader.input.onTypeUsed(reader, answer.nodes, use.owner);
        const found = reader.registry.targetsOf(answer.nodes);
        const target =
          found.find(({ kind }) => KINDS[wanted].includes(kind)) ?? (inComment ? found[0] : undefined);
        if (target) mention.target = target.id;
        else if (!answer.nodes.every((node) => isTypeShown(reader, node)))
          reader.cache(hiddenNames).add(mention);
        if (target && passed.length === 0 && names.join() === "default" && target.name !== "default")
          mention.text = target.name;
      }
      if (inComment && mayBeUnimported(mention, answer, reader.files.of(scope)))
        reader.facts.unbound.add(mention);
    },
  );
}

/** Records what the first names of a link mean where it is written. Without a scope, only globals are seen. */
export function bindLink(reader: Reader, link: Link, scope: Node | undefined): void {
  const { bindings } = reader.facts;
  const reference: Reference = parseReference(link.reference) ?? { steps: [] };
  const names = reference.steps.map(({ name }) => name);
  const { module } = reference;
  const origin = originIn(reference);
  if (origin && isDependency(reader, origin.from))
    bindings.set(link, { targets: [], depth: names.length, origin });
  else if ((reference.path === undefined || (module && scope)) && reference.steps[0]?.sign === "") {
    const from = reference.isFromTop ? undefined : scope;
    ask(reader, "link", { names, module, meaning: ANYTHING, scope: from, modulesOnly: true }, (answer) => {
      if (!answer) return;
      const targets = reader.registry.targetsOf(answer.nodes).map(({ id }) => id);
      bindings.set(link, {
        targets,
        depth: answer.depth,
        ...answer.outside,
        ...(answer.global && { global: true }),
      });
    });
  }
}

function ask(reader: Reader, phase: Phase, query: Query, waiter: Waiter): void {
  const scope = query.scope && scopeOf(query.scope);
  const inScope = cached(
    reader.cache(questions),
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
    reader.later(
      phase,
      { name: query.names.join(".") },
      deliverAnswer(reader, { ...query, scope }, (answer) => {
        inScope.set(key, { answer });
        for (const each of waiters) each(answer);
      }),
    );
  }
}

function* deliverAnswer(reader: Reader, query: Query, deliver: Waiter): Task {
  deliver(yield* lookUp(reader, query));
}

/** The file or namespace around a node. Names that inner scopes declare are never asked for. */
export function scopeOf(node: Node): Node {
  return ts.isSourceFile(node) || ts.isModuleBlock(node) ? node : scopeOf(node.parent);
}
