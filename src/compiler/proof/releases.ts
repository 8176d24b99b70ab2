/**
 * The typings of two releases in one program, and what their text alone says of them.
 * @module
 */
import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import type { API, Checker, NodeHandle, Program, Snapshot, Symbol } from "typescript/sync";
import type { Typings } from "../../model/project.ts";
import { MARK, OWN_MODULE } from "../../model/typings.ts";
import { append, both, cached, type Both } from "../../support/collections.ts";
import { toPosix } from "../../support/paths.ts";
import type { Place } from "../../support/place.ts";
import { namePathOf, stepOf } from "../syntax/name-paths.ts";
import { childrenOf, declaredBy, nameText, partsOf, toArray } from "../syntax/nodes.ts";
import type { Surroundings } from "../typings/emit.ts";

const WORD = /[\p{ID_Continue}$]+/gu;
const LEADING_MARK = new RegExp(`\\s*${MARK.source}`, "y");
const FOLDERS: Both<string> = [".tsdoc-gen-before", ".tsdoc-gen-after"];

export class Releases {
  readonly checker: Checker;
  readonly program: Program;
  readonly #snapshot: Snapshot;
  readonly #directory: string;
  /** The side and the stored name of each file, by the compiler's key for it. */
  readonly #homes = new Map<string, { side: 0 | 1; name: string }>();
  readonly #texts = new Map<Node, string>();
  /** The texts of the declarations at each name path. */
  readonly #declared: Both<Map<string, string[]>> = [new Map(), new Map()];
  readonly #edited = new Map<string, boolean>();
  /** The names that were edited, or that depend on one that was. Namesakes share their fate. */
  readonly #affected = new Set<string>();

  constructor(api: API, typings: Both<Typings>, { directory, compilerOptions, overrides }: Surroundings) {
    this.#directory = toPosix(directory);
    // The later release comes first, so that its globals win where both declare one.
    const files = ([1, 0] as const).flatMap((side) =>
      Object.entries(typings[side].files).map(([name, text]): [string, string] => {
        const file = `${this.#stemOf(side, name)}.d.ts`;
        this.#homes.set(api.getCanonicalFileName(file), { side, name });
        const specifier = new RegExp(`"${OWN_MODULE}(?:[^"\\\\]|\\\\.)*"`, "g");
        const target = (written: string): string => (JSON.parse(written) as string).slice(OWN_MODULE.length);
        return [
          file,
          text.replace(specifier, (written) => JSON.stringify(`${this.#stemOf(side, target(written))}.js`)),
        ];
      }),
    );
    const strict = {
      strict: true,
      strictNullChecks: true,
      strictFunctionTypes: true,
      exactOptionalPropertyTypes: false,
    };
    this.#snapshot = api.createSnapshot({
      createPrograms: [
        { rootFiles: files.map(([file]) => file), compilerOptions: { ...compilerOptions, ...strict } },
      ],
      fileSystem: createFileSystemLayer([...overrides, ...files]),
    });
    this.program = this.#snapshot.operation.createdPrograms![0]!;
    this.checker = this.program.getProject().checker;
    this.#findAffected(
      both(typings, (each, side) =>
        Object.keys(each.files)
          .sort()
          .map((name) => this.fileOf(side, name)!),
      ),
    );
  }

  close(): void {
    this.#snapshot.dispose();
  }

  #stemOf(side: 0 | 1, name: string): string {
    return `${this.#directory}/${FOLDERS[side]}/${name.replace(/\.\.\/|:/g, "_")}`;
  }

  fileOf(side: 0 | 1, name: string): SourceFile | undefined {
    return this.program.getSourceFile(`${this.#stemOf(side, name)}.d.ts`);
  }

  isOwn(handle: NodeHandle | undefined): boolean {
    return handle !== undefined && this.#homes.has(handle.path);
  }

  /** A symbol's declarations in the typings. */
  nodesOf(symbol: Symbol): Node[] {
    return symbol.declarations.flatMap((handle) => (this.isOwn(handle) && handle.resolve()) || []);
  }

  /** The place in the sources of a node that is documented. */
  placeOf(node: Node): Place | undefined {
    const file = node.getSourceFile();
    LEADING_MARK.lastIndex = node.pos;
    const [, line, column] = (stepOf(node) !== undefined && LEADING_MARK.exec(file.text)) || [];
    const home = this.#homes.get(file.path);
    return line && home ? { file: home.name, line: Number(line), column: Number(column) } : undefined;
  }

  /** The code of some nodes, in a form that is the same in both releases if they were not edited. */
  textOf(nodes: readonly Node[]): string {
    const spell = (node: Node): string =>
      node
        .getSourceFile()
        .text.slice(node.pos, node.end)
        .replace(MARK, "")
        .replaceAll(FOLDERS[0], FOLDERS[1])
        .trim();
    return nodes.map((node) => cached(this.#texts, node, () => spell(node))).join("\n");
  }

  /** The names in a text that an edit may have given another meaning. */
  affectedIn(text: string): string[] {
    return text.match(WORD)?.filter((word) => this.#affected.has(word)) ?? [];
  }

  /** Whether the other release lacks a declaration, or spells it or a namesake differently. */
  isEdited(node: Node): boolean {
    const { side } = this.#homes.get(node.getSourceFile().path)!;
    const path = namePathOf(node);
    const [own, other] = [this.#declared[side], this.#declared[side === 0 ? 1 : 0]];
    // Overloads share a path, and an edit to one, or to their order, is an edit to all.
    return cached(this.#edited, `${side} ${path}`, () => own.get(path)?.join() !== other.get(path)?.join());
  }

  #findAffected(files: Both<SourceFile[]>): void {
    const units = both(files, (all, side) => {
      const found = new Map<string, string[]>();
      for (const file of all) this.#collect(file, found, this.#declared[side]);
      return found;
    });
    const dependents = new Map<string, string[]>();
    for (const name of new Set([...units[0].keys(), ...units[1].keys()])) {
      const [before, after] = both(units, (each) => [...new Set(each.get(name))].sort().join("\n"));
      if (before !== after) this.#affected.add(name);
      for (const word of new Set(before.match(WORD))) append(dependents, word, name);
    }
    for (const name of this.#affected)
      for (const each of dependents.get(name) ?? []) this.#affected.add(each);
  }

  /** Notes the text behind each name that a file or a namespace declares or imports. */
  #collect(scope: Node, units: Map<string, string[]>, declared: Map<string, string[]>): void {
    const index = (node: Node): void => {
      if (stepOf(node) !== undefined) append(declared, namePathOf(node), this.textOf([node]));
      if (!ts.isModuleDeclaration(node) && this.textOf([node]).includes("{")) childrenOf(node).forEach(index);
    };
    for (const node of childrenOf(scope).flatMap((each) =>
      ts.isVariableStatement(each) ? declaredBy(each) : each,
    )) {
      // A module specifier is left out of an import's words, lest a folder's name be taken for a declaration's.
      const text = this.textOf([node]).replace(/ from "[^]*$/, (from) => ` ${from.replace(/\W/g, "_")}`);
      for (const name of namesOf(node)) append(units, name, text);
      if (ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) this.#collect(node, units, declared);
      index(node);
    }
  }
}

/** The names that a statement of the typings brings into scope or exports. Each import and export has only one. */
function namesOf(node: Node): string[] {
  const bindings = ts.isImportDeclaration(node)
    ? node.importClause?.namedBindings
    : ts.isExportDeclaration(node)
      ? node.exportClause
      : undefined;
  const named =
    bindings && (ts.isNamedImports(bindings) || ts.isNamedExports(bindings))
      ? toArray<Node>(bindings.elements)
      : [bindings ?? node];
  const names = named.flatMap((each) => partsOf(each).name ?? []).map(nameText);
  const isDefault =
    ts.isExportAssignment(node) ||
    toArray(partsOf(node).modifiers).some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
  return isDefault ? [...names, "default"] : names;
}
