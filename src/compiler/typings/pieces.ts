/**
 * Divides a declaration file into pieces that can be kept or dropped one by one, and cuts what is hidden out of each.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import { markOf, OWN_MODULE } from "../../model/typings.ts";
import { stepOf } from "../syntax/name-paths.ts";
import { childrenOf, declaredBy, hasModifier, nameText, partsOf, toArray } from "../syntax/nodes.ts";
import type { Censor } from "./censor.ts";

/** The declaration file of one source. */
export interface Emitted {
  /** The source's name, as places have it. */
  name: string;
  original: SourceFile;
  tree: SourceFile;
  /** The names of the library's files that its module specifiers lead to. */
  targets: Map<string, string>;
}

/** A name in code, which must not be printed if it is a hidden declaration's. */
export interface Word {
  word: string;
  isBase?: boolean;
}

/** A statement, or one name of an import or an export. */
export interface Piece {
  /** A piece within is a hidden declaration of a namespace. */
  code: (string | Word | Piece)[];
  /** The names by which other pieces need it. */
  declares: string[];
  /** `link` only passes a name on, and `ambient` is needed whenever its file is loaded. */
  role: "declaration" | "hidden" | "link" | "ambient";
  isExported: boolean;
  /** The files that it names, each with whether it needs all of their exports. */
  loads: Map<string, boolean>;
}

const STRING_OR_COMMENT =
  /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[`}](?:[^`\\\n]|\\.)*`)|\/\*[^]*?\*\/|\/\/.*/g;

export function piecesOf(file: Emitted, censor: Censor): Piece[] {
  const { tree } = file;
  const statements = toArray(tree.statements);
  const isModule = tree.externalModuleIndicator !== undefined;
  // In a declaration file that has no such statement, all that is declared is exported.
  const listsExports = statements.some((node) => ts.isExportDeclaration(node) || ts.isExportAssignment(node));
  const pieces = statements.flatMap((node): Piece[] => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return linksOf(node, file, censor);
    const declared = ts.isVariableStatement(node) ? declaredBy(node) : [node];
    const isAmbient = !isModule || (ts.isModuleDeclaration(node) && isAugmentation(node));
    return declared.map((each) => {
      const piece = new Writer(file, censor, !isAmbient).piece(node, each);
      if (isAmbient && piece.role !== "hidden") piece.role = "ambient";
      piece.isExported ||= !listsExports && !ts.isImportEqualsDeclaration(node);
      return piece;
    });
  });
  const fixed = (code: string): Piece => ({
    code: [code],
    declares: [],
    role: "link",
    isExported: false,
    loads: new Map(),
  });
  return [
    ...tree.typeReferenceDirectives.map(({ fileName }) => fixed(`/// <reference types="${fileName}" />`)),
    ...tree.libReferenceDirectives.map(({ fileName }) => fixed(`/// <reference lib="${fileName}" />`)),
    ...pieces,
    ...(isModule && (listsExports || !pieces.some(({ isExported }) => isExported))
      ? [fixed("export {};")]
      : []),
  ];
}

function isAugmentation({ name }: ts.ModuleDeclaration): boolean {
  return ts.isStringLiteral(name) || name.text === "global";
}

/** Gives each name of an import or an export a statement of its own. */
function linksOf(node: ts.ImportDeclaration | ts.ExportDeclaration, file: Emitted, censor: Censor): Piece[] {
  const isExported = ts.isExportDeclaration(node);
  const written = (node.moduleSpecifier as ts.StringLiteral | undefined)?.text;
  const target = written === undefined ? undefined : file.targets.get(written);
  const from = written === undefined ? "" : ` from ${JSON.stringify(target ? OWN_MODULE + target : written)}`;
  const isTypeOnly = isExported
    ? node.isTypeOnly
    : node.importClause?.phaseModifier === SyntaxKind.TypeKeyword;
  const link = (declares: string[], clause: Piece["code"], isWhole: boolean, isType = isTypeOnly): Piece => ({
    code: [isExported ? "export " : "import ", isType ? "type " : "", ...clause, `${from};`],
    declares,
    role: "link",
    isExported,
    loads: new Map(target ? [[target, isWhole]] : []),
  });
  const named = (inner: string, outer: string, isType?: boolean): Piece =>
    link([outer], ["{ ", { word: inner }, ...(inner === outer ? [] : [` as ${outer}`]), " }"], false, isType);

  const bindings = isExported ? node.exportClause : node.importClause?.namedBindings;
  const fallback = isExported ? undefined : node.importClause?.name;
  const pieces = fallback ? [named("default", fallback.text)] : [];
  if (bindings && (ts.isNamedImports(bindings) || ts.isNamedExports(bindings))) {
    for (const each of toArray<ts.ImportSpecifier | ts.ExportSpecifier>(bindings.elements))
      if (!isExported || !censor.isHidden(each, file.original))
        pieces.push(
          named(nameText(each.propertyName ?? each.name), nameText(each.name), isTypeOnly || each.isTypeOnly),
        );
  } else if (!isExported || !censor.isHidden(node, file.original)) {
    if (bindings) pieces.push(link([nameText(bindings.name)], [`* as ${nameText(bindings.name)}`], true));
    else if (isExported) pieces.push(link([], ["*"], true));
  }
  return pieces;
}

/** Copies the code of a statement, without its comments and all that is hidden. */
class Writer {
  readonly #code: Piece["code"] = [];
  readonly #loads = new Map<string, boolean>();
  readonly #file: Emitted;
  readonly #censor: Censor;
  readonly #marks: boolean;
  #done = 0;

  constructor(file: Emitted, censor: Censor, marks: boolean) {
    this.#file = file;
    this.#censor = censor;
    this.#marks = marks;
  }

  /** `declared` is the statement itself, or one of its variables. */
  piece(statement: Node, declared: Node): Piece {
    this.#done = statement.getStart();
    if (ts.isVariableStatement(statement)) {
      this.#copyTo(statement.declarationList.declarations[0]!.getStart());
      this.#done = declared.getStart();
    }
    this.#write(declared, false);
    this.#copyTo(declared.end);
    if (declared !== statement) this.#code.push(";");
    const { name } = partsOf(declared);
    const isDefault = ts.isExportAssignment(statement) || hasModifier(statement, SyntaxKind.DefaultKeyword);
    const isHidden = this.#censor.isHidden(declared, this.#file.original);
    return {
      code: this.#code,
      declares: [...(name ? [nameText(name)] : []), ...(isDefault && !isHidden ? ["default"] : [])],
      role: isHidden ? "hidden" : "declaration",
      isExported: isDefault || hasModifier(statement, SyntaxKind.ExportKeyword),
      loads: this.#loads,
    };
  }

  #copyTo(offset: number): void {
    if (offset <= this.#done) return;
    const code = this.#file.tree.text.slice(this.#done, offset);
    this.#code.push(code.includes("/") ? code.replace(STRING_OR_COMMENT, "$1") : code);
    this.#done = offset;
  }

  #replace(node: Node, code: Piece["code"][number]): void {
    this.#copyTo(node.getStart());
    this.#code.push(code);
    this.#done = node.end;
  }

  /** Drops an item of a list, with the comma after it. */
  #drop(node: Node, instead = ""): void {
    this.#replace(node, instead);
    if (this.#file.tree.text[node.end] === ",") this.#done++;
  }

  #write(node: Node, isBase: boolean): void {
    if (ts.isIdentifier(node)) {
      if (!isMemberName(node)) this.#replace(node, { word: node.text, isBase });
      return;
    }
    if (ts.isStringLiteral(node)) return this.#writeString(node);
    // A pattern may name a hidden property, and is no part of the type.
    if (ts.isObjectBindingPattern(node) && ts.isParameterDeclaration(node.parent))
      return this.#replace(
        node,
        `argument${toArray(partsOf(node.parent.parent).parameters).indexOf(node.parent) + 1}`,
      );
    const declaration = this.#marks && stepOf(node) && this.#censor.declarationOf(node, this.#file.original);
    if (declaration && declaration.place.file === this.#file.name) {
      this.#copyTo(node.getStart());
      this.#code.push(markOf(declaration.place));
    }
    const hidden = this.#hiddenChildren(node);
    const extending = isBase || (ts.isHeritageClause(node) && node.token === SyntaxKind.ExtendsKeyword);
    for (const child of childrenOf(node))
      if (!hidden.has(child)) this.#write(child, extending);
      else if (!ts.isModuleBlock(node)) this.#drop(child, hidden.get(child));
      else
        for (const each of declaredBy(child))
          this.#replace(child, new Writer(this.#file, this.#censor, this.#marks).piece(child, each));
  }

  #writeString(node: ts.StringLiteral): void {
    const { parent } = node;
    const importer = ts.isLiteralTypeNode(parent) ? parent.parent : parent;
    const isSpecifier = ts.isImportTypeNode(importer)
      ? importer.argument === parent
      : ts.isExternalModuleReference(parent) || ts.isModuleDeclaration(parent);
    const target = isSpecifier ? this.#file.targets.get(node.text) : undefined;
    if (target === undefined) return;
    this.#replace(node, JSON.stringify(OWN_MODULE + target));
    const isWhole = ts.isImportTypeNode(importer) ? !importer.qualifier : !ts.isModuleDeclaration(parent);
    this.#loads.set(target, isWhole || this.#loads.get(target) === true);
  }

  /** The children to leave out, each with what must stand in its place. */
  #hiddenChildren(node: Node): Map<Node, string> {
    const { parameters, members } = partsOf(node);
    const isUnion = ts.isUnionTypeNode(node);
    const items = toArray<Node>(
      isUnion ? node.types : ts.isModuleBlock(node) ? node.statements : (parameters ?? members),
    );
    const hidden = items.filter((item) =>
      (ts.isVariableStatement(item) ? declaredBy(item) : [item]).some((each) =>
        this.#censor.isHidden(each, this.#file.original),
      ),
    );
    const result = new Map(hidden.map((item) => [item, isUnion ? "never" : ""]));
    // A class must not get a constructor for free, nor pass for any other of its shape.
    const constructors = items.filter(ts.isConstructorDeclaration);
    if (constructors.length > 0 && constructors.every((each) => result.has(each)))
      result.set(constructors[0]!, "private constructor();");
    const brand = hidden.find((item) => !ts.isConstructorDeclaration(item) && isPrivate(item));
    return brand ? result.set(brand, "#private;") : result;
  }
}

function isPrivate(member: Node): boolean {
  const { name } = partsOf(member);
  if (hasModifier(member, SyntaxKind.StaticKeyword)) return false;
  return (
    hasModifier(member, SyntaxKind.PrivateKeyword) || (name !== undefined && ts.isPrivateIdentifier(name))
  );
}

/** Whether it names a member or a parameter, and so nothing at the top of a file. */
function isMemberName(name: Node): boolean {
  const { parent } = name;
  if (partsOf(parent).name !== name) return false;
  return (
    !ts.isVariableDeclaration(parent) &&
    !ts.isStatement(parent) &&
    !ts.isPropertyAccessExpression(parent) &&
    !ts.isExportSpecifier(parent)
  );
}
