/**
 * Tells what is hidden in a declaration file. The compiler keeps what tags hide, and drops some of those tags, so each
 * node is judged by its twin in the source.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import { isMarkupOnly } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { HIDING_TAG } from "../../model/tags.ts";
import type { Id } from "../../model/text.ts";
import { append, cached } from "../../support/collections.ts";
import type { Reader } from "../reader/reader.ts";
import type { Registry } from "../reader/registry.ts";
import { holdsHidden, isShown, isWithheld, keywordAudience, mayHide, shownNodes } from "../rules/audience.ts";
import { speaks } from "../rules/scope.ts";
import { commentedArms, shownParameters } from "../rules/shown-parts.ts";
import { namePathOf, stepOf } from "../syntax/name-paths.ts";
import { childrenOf, isImplementation, partsOf, specifierAround, toArray } from "../syntax/nodes.ts";

export class Censor {
  readonly hiddenMembers = new Set<string>();
  readonly #reader: Reader;
  /** What became of the nodes of each source file, by their paths. One that was left out became nothing. */
  readonly #decisions = new Map<string, Map<string, Declaration[]>>();
  /** The names that are hidden somewhere. An inferred type may carry one to where it has no twin. */
  readonly #hiddenNames = new Set<string>();
  /** The source files that may hide something. */
  readonly #marked = new Set<SourceFile>();
  readonly #indexes = new Map<SourceFile, Map<string, Node[]>>();

  constructor(reader: Reader, registry: Registry) {
    this.#reader = reader;
    for (const [node, declaration] of registry.decisions()) {
      if (ts.isSourceFile(node) || stepOf(node) === undefined) continue;
      const paths = cached(
        this.#decisions,
        node.getSourceFile().fileName,
        () => new Map<string, Declaration[]>(),
      );
      const became = cached(paths, namePathOf(node), () => []);
      if (declaration && !became.includes(declaration)) became.push(declaration);
    }
    for (const key of mayHide(reader) ? reader.loaded.ownFiles : []) {
      const file = reader.loaded.program.getSourceFile(key)!;
      if (!reader.settings.hideCategory && !HIDING_TAG.test(file.text)) continue;
      this.#marked.add(file);
      this.#noteHiddenNames(file);
    }
  }

  #noteHiddenNames(parent: Node): void {
    for (const node of childrenOf(parent)) {
      const name = stepOf(node);
      if (name !== undefined && isWithheld(this.#reader, node)) this.#hiddenNames.add(name);
      else if (
        ts.isVariableStatement(node) ||
        ts.isVariableDeclarationList(node) ||
        holdsHidden(this.#reader, node)
      )
        this.#noteHiddenNames(node);
    }
  }

  /** Takes the declarations as the model has them by now. Those that it has lost are hidden. */
  update(present: ReadonlyMap<Id, Declaration>): void {
    for (const paths of this.#decisions.values())
      for (const [path, all] of paths) {
        for (const { id, name } of all) if (!present.has(id)) this.#hiddenNames.add(name);
        paths.set(
          path,
          all.flatMap(({ id }) => present.get(id) ?? []),
        );
      }
  }

  /** The declaration that a node is documented as. `original` is its file's source. A type and a value may share a path. */
  declarationOf(node: Node, original: SourceFile): Declaration | undefined {
    const all = this.#decisions.get(original.fileName)?.get(namePathOf(node)) ?? [];
    const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    return all.find(({ kind }) => isType === (kind === "interface" || kind === "type")) ?? all[0];
  }

  /** Judges a declaration, a member, a parameter, an arm of a union or an export. */
  isHidden(node: Node, original: SourceFile): boolean {
    const path = stepOf(node) === undefined || ts.isExportSpecifier(node) ? undefined : namePathOf(node);
    const became = path === undefined ? undefined : this.#decisions.get(original.fileName)?.get(path);
    const audience = keywordAudience(node);
    const top = ts.isVariableDeclaration(node) ? node.parent.parent : node;
    const isHidden =
      became?.length === 0 ||
      // The type of such a component says less than its members in the model do.
      became?.some(isMarkupOnly) ||
      (audience !== "public" && audience !== this.#reader.settings.visibility) ||
      (!became && path !== undefined && ts.isSourceFile(top.parent) && !speaks(this.#reader, original)) ||
      this.#hasHiddenTwin(node, original);
    if (isHidden && path !== undefined) this.hiddenMembers.add(path.replaceAll(".static ", "."));
    return isHidden;
  }

  #hasHiddenTwin(node: Node, original: SourceFile): boolean {
    const isSuspect = node.parent.kind === SyntaxKind.TypeLiteral && this.#hiddenNames.has(stepOf(node)!);
    const key = isSuspect || this.#marked.has(original) ? keyOf(node) : undefined;
    if (key === undefined) return false;
    const twins = this.#indexOf(original).get(key);
    if (!twins) return isSuspect;
    const namesakes = this.#indexOf(node.getSourceFile()).get(key)!;
    const overloads = twins.filter((each) => !partsOf(each).parameters || !isImplementation(each, twins));
    const twin = [twins, overloads].find(({ length }) => length === namesakes.length)?.[
      namesakes.indexOf(node)
    ];
    return (twin ? [twin] : twins).every((each) => !this.#isShown(each, twins));
  }

  #isShown(node: Node, namesakes: readonly Node[]): boolean {
    const reader = this.#reader;
    const { parent } = node;
    if (ts.isUnionTypeNode(parent))
      return isShown(reader, node, commentedArms(reader, parent).find(({ arm }) => arm === node)?.doc);
    if (ts.isParameterDeclaration(node) && !node.modifiers?.length)
      return shownParameters(reader, toArray(partsOf(parent).parameters)).includes(node);
    if (!partsOf(node).parameters) return isShown(reader, node);
    return shownNodes(
      reader,
      namesakes.filter((each) => each.parent === parent && partsOf(each).parameters),
    ).includes(node);
  }

  #indexOf(file: SourceFile): Map<string, Node[]> {
    return cached(this.#indexes, file, () => {
      const index = new Map<string, Node[]>();
      const visit = (node: Node): void => {
        const key = keyOf(node);
        if (key !== undefined) append(index, key, node);
        node.forEachChild(visit);
      };
      file.forEachChild(visit);
      return index;
    });
  }
}

/** What a node shares with its twin, if it is of a kind that a tag can hide. */
function keyOf(node: Node): string | undefined {
  if (ts.isExportSpecifier(node) || ts.isExportDeclaration(node))
    return `export ${stepOf(node)} ${specifierAround(node)?.text}`;
  if (ts.isUnionTypeNode(node.parent))
    return `${namePathOf(node)} | ${node
      .getText()
      .replace(/[\s;]+|\/\*[^]*?\*\//g, "")
      .replaceAll("'", '"')}`;
  if (ts.isPropertyAccessExpression(node) || ts.isImportSpecifier(node) || ts.isBindingElement(node))
    return undefined;
  return stepOf(node) !== undefined || ts.isParameterDeclaration(node) ? namePathOf(node) : undefined;
}
