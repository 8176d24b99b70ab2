import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import type { EntryPoint } from "../../sources/packages/entry-points.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { toArray } from "../syntax/nodes.ts";

/** The `declare module "name"` blocks with which a file declares one of its package's own entry points. */
export function ownAmbientBlocks({ sources }: Reader, file: ts.SourceFile): ts.ModuleDeclaration[] {
  const isOwn = ({ name }: ts.ModuleDeclaration): boolean =>
    ts.isStringLiteral(name) && sources.entryPoints.some(({ specifier }) => specifier === name.text);
  // In a module, such a block only adds to what is declared elsewhere.
  return file.externalModuleIndicator
    ? []
    : toArray(file.statements).filter(ts.isModuleDeclaration).filter(isOwn);
}

/** The module that users get from an entry point: its file, or what `declare module` says of its name in any file. */
export function* symbolOfEntryPoint(
  { checker }: Reader,
  { specifier, file }: EntryPoint,
): Task<Symbol | undefined> {
  return (
    (yield* checker.getSymbolOfSourceFile.gen(file)) ??
    (yield* checker.getAmbientModules.gen()).find(({ name }) => name === `"${specifier}"`)
  );
}
