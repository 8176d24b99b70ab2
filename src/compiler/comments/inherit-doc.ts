import * as ts from "typescript/ast";
import { dirname } from "node:path";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Checker, type Symbol } from "typescript/sync";
import { parseReference } from "../../model/reference.ts";
import type { Origin } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import { ANYTHING, assignedIn } from "../checker/symbols.ts";
import { isDependency, originIn } from "../names/lookup.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment } from "../rules/audience.ts";
import type { Doc } from "../syntax/doc.ts";
import { docOfSymbol, foreignDoc, isOfSibling } from "./symbol-docs.ts";

/** Something that exists, although it may have no comment. */
interface Found {
  doc: Doc | undefined;
}

/** What `{@inheritDoc reference}` names, if that is in a dependency, has no page or is half of an accessor. */
export function* undocumentedSource(reader: Reader, reference: string, scope: Node): Task<Found | undefined> {
  const { checker } = reader;
  const parsed = parseReference(reference);
  const [first, ...rest] = parsed?.path === undefined ? (parsed?.steps ?? []) : [];
  const start = first?.sign === "" ? yield* checker.resolveName.gen(first.name, ANYTHING, scope) : undefined;
  const origin = parsed && originIn(parsed);
  if (origin && (!start || isDependency(reader, origin.from))) return docInDependency(reader, origin, scope);
  const symbol =
    start &&
    (yield* follow(
      checker,
      start,
      rest.map(({ name }) => name),
    ));
  if (!symbol || isOfSibling(reader, symbol)) return undefined;
  const nodes = reader.files.ownNodes(symbol);
  // The model has one comment for both halves of an accessor.
  const selector = parsed?.steps.at(-1)?.selector;
  const half = nodes.filter(
    (node) =>
      selector ===
      (ts.isGetAccessorDeclaration(node) ? "getter" : ts.isSetAccessorDeclaration(node) && "setter"),
  );
  if (half.length === 0 && nodes.some((node) => reader.registry.declarationOf(node))) return undefined;
  for (const node of nodes) reader.observer?.onUse(reader.files.of(node).name);
  return { doc: firstComment(reader, half) ?? (yield* docOfSymbol(reader, symbol, scope)) };
}

/** The library need not import the dependency at all, so it is read in a program of its own. */
function docInDependency(reader: Reader, { from, name }: Origin, scope: Node): Found | undefined {
  const { api, input } = reader.loaded;
  const { resolvedModule } = reader.resolver.resolveModuleName(from, dirname(scope.getSourceFile().fileName));
  const file = resolvedModule?.resolvedFileName;
  if (!file?.includes("/node_modules/")) return undefined;
  const checker = cached(reader.dependencyPrograms, file, () =>
    api.createSnapshot({ createPrograms: [{ rootFiles: [file], compilerOptions: input.compilerOptions }] }),
  ).operation.createdPrograms![0]!.getProject().checker;
  const read = function* (): Task<Found | undefined> {
    const module = yield* checker.getSymbolOfSourceFile.gen(file);
    // With `export =`, the exports are those of what is assigned.
    const assigned = module && assignedIn(yield* module.getExports.gen());
    const symbol = module && (yield* follow(checker, assigned ?? module, name.split(".")));
    return symbol && { doc: yield* foreignDoc(reader, checker, symbol, scope) };
  };
  return api.batch(read())[0];
}

/** Goes from a symbol down through exports, instance members and static members. */
function* follow(
  checker: Checker,
  start: Symbol,
  [name, ...rest]: readonly string[],
): Task<Symbol | undefined> {
  const symbol = start.flags & SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(start) : start;
  if (name === undefined) return symbol;
  let member =
    symbol.flags & SymbolFlags.Namespace
      ? yield* checker.getMemberInModuleExports.gen(symbol, name)
      : undefined;
  if (symbol.flags & SymbolFlags.Type)
    member ??= yield* checker.getPropertyOfType.gen(yield* checker.getDeclaredTypeOfSymbol.gen(symbol), name);
  member ??= yield* checker.getPropertyOfType.gen(yield* checker.getTypeOfSymbol.gen(symbol), name);
  return member && (yield* follow(checker, member, rest));
}
