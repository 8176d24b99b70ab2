import { dirname } from "node:path";
import type { Node } from "typescript/ast";
import { type Checker, type Symbol, SymbolFlags } from "typescript/sync";
import { parseReference, type Reference } from "../../model/reference.ts";
import type { Origin } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import type { Task } from "../program/queue.ts";
import type { Doc } from "../syntax/doc.ts";
import type { DocFinder } from "./doc-finder.ts";
import type { LibraryState } from "./library-state.ts";
import { docOfSymbol, foreignDoc, isOfSibling } from "./symbol-docs.ts";

const ANYTHING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace;

/** The comment that `{@inheritDoc reference}` names, if that is in a dependency or on something without a page. */
export function* undocumentedSource(
  state: LibraryState,
  docs: DocFinder,
  reference: string,
  scope: Node,
): Task<Doc | undefined> {
  const { checker } = state;
  const parsed = parseReference(reference);
  const origin = parsed && originOfReference(state, parsed);
  if (origin) return docInDependency(state, origin, scope);
  const [first, ...rest] = parsed?.path === undefined ? (parsed?.steps ?? []) : [];
  const start = first?.sign === "" ? yield* checker.resolveName.gen(first.name, ANYTHING, scope) : undefined;
  const symbol =
    start &&
    (yield* follow(
      checker,
      start,
      rest.map(({ name }) => name),
    ));
  if (
    !symbol ||
    isOfSibling(state, symbol) ||
    state.ownNodes(symbol).some((node) => state.declared.get(node))
  )
    return undefined;
  return yield* docOfSymbol(state, docs, symbol, scope);
}

/** The package and the name in TSDoc's `package#Name` or `package!Name`, if that package is a dependency. */
export function originOfReference(state: LibraryState, { path, steps }: Reference): Origin | undefined {
  const from = path ?? (steps[1]?.sign === "#" ? steps[0]!.name : undefined);
  if (from === undefined || !state.isDependency(from)) return undefined;
  return {
    from,
    name: steps
      .slice(path === undefined ? 1 : 0)
      .map(({ name }) => name)
      .join("."),
  };
}

/** The library need not import the dependency at all, so it is read in a program of its own. */
function docInDependency(state: LibraryState, { from, name }: Origin, scope: Node): Doc | undefined {
  const { api, input } = state.loaded;
  const { resolvedModule } = state.resolver.resolveModuleName(from, dirname(scope.getSourceFile().fileName));
  const file = resolvedModule?.resolvedFileName;
  if (!file?.includes("/node_modules/")) return undefined;
  const checker = cached(state.dependencyPrograms, file, () =>
    api.createSnapshot({ createPrograms: [{ rootFiles: [file], compilerOptions: input.compilerOptions }] }),
  ).operation.createdPrograms![0]!.getProject().checker;
  const read = function* (): Task<Doc | undefined> {
    const module = yield* checker.getSymbolOfSourceFile.gen(file);
    const symbol = module && (yield* follow(checker, module, name.split(".")));
    return symbol && (yield* foreignDoc(state, checker, symbol, scope));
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
