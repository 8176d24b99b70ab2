/**
 * What files declare without exporting it from themselves: globals, ambient modules, and JavaScript's typedefs.
 * @module
 */
import type { Node } from "typescript/ast";
import type { Module } from "../../model/project.ts";
import { isPackage } from "../../support/specifiers.ts";
import { declareStatements } from "../declarations/namespaces.ts";
import { declareTypedef } from "../declarations/typedefs.ts";
import type { Reader } from "../reader/reader.ts";
import { isShown } from "../rules/audience.ts";
import { commentOf } from "../rules/own-comment.ts";
import { childrenOf, hasModifier, isFromComment, toArray } from "../syntax/nodes.ts";
import { unwrappedStatements } from "../syntax/wrappers.ts";

import * as ts from "typescript/ast";

/** `files` holds the module's own file, and then those that it loads. */
export function declareAmbient(reader: Reader, files: readonly ts.SourceFile[], module: Module): void {
  for (const statement of reader.files.of(files[0]!).isJavaScript
    ? unwrappedStatements(files[0]!).flatMap(withinDottedName)
    : [])
    if (statement.kind === ts.SyntaxKind.JSTypeAliasDeclaration)
      reader.attempt("a typedef", statement, () => declareTypedef(reader, statement, module));
  const globals = files.flatMap((file) =>
    toArray(file.statements).flatMap((each) => globalsIn(reader, each, file)),
  );
  declareStatements(reader, globals, { container: module, modifiers: ["global"] });

  const blocks = files.flatMap((file) => toArray(file.statements).filter(isAmbientModule));
  const ambient = blocks.filter((block) => {
    const { text } = block.name;
    // A pattern such as `*.svg` in a file that is merely loaded serves the library's own imports.
    const isShim = text.includes("*") && block.parent !== files[0];
    // An addition to one of the library's own modules is merged into what that declares.
    return (
      isPackage(text) && !isShim && !reader.sources.entryPoints.some(({ specifier }) => specifier === text)
    );
  });
  for (const block of blocks)
    if (!ambient.includes(block) && !reader.registry.isDecided(block)) reader.registry.hide(block);
  declareStatements(reader, ambient, { container: module, modifiers: ["ambient"] });
}

/** The compiler makes a namespace of the first part of `@typedef Shop.Options`. */
function withinDottedName(node: Node): Node[] {
  const isWrapper = (ts.isModuleDeclaration(node) && isFromComment(node)) || ts.isModuleBlock(node);
  return isWrapper ? childrenOf(node).flatMap(withinDottedName) : [node];
}

function isAmbientModule(node: Node): node is ts.ModuleDeclaration {
  return ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name);
}

function globalsIn(reader: Reader, statement: Node, file: ts.SourceFile): Node[] {
  if (ts.isModuleDeclaration(statement) && ts.isStringLiteral(statement.name)) return [];
  if (!file.externalModuleIndicator && !file.commonJsModuleIndicator) {
    const isDeclared = file.isDeclarationFile || hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
    // In a script that runs, a comment tells the API from the helpers.
    const isDescribed =
      (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) &&
      commentOf(reader, statement);
    return isDeclared || isDescribed || (ts.isModuleDeclaration(statement) && !isFromComment(statement))
      ? [statement]
      : [];
  }
  if (!ts.isModuleDeclaration(statement) || statement.name.text !== "global") return [];
  reader.registry.hide(statement);
  const { body } = statement;
  return body && ts.isModuleBlock(body) && isShown(reader, statement) ? toArray(body.statements) : [];
}
