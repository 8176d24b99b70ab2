/**
 * The names that an example may use without declaring them.
 * @module
 */
import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { cached } from "../../support/collections.ts";
import { IDENTIFIER } from "../../support/identifiers.ts";
import type { Reader } from "../reader/reader.ts";
import { declaredBy, nameText, partsOf, toArray } from "../syntax/nodes.ts";

/** Where each name comes from: a file, and the name that it exports. */
export type Names = Map<string, { file: string; exported: string }>;

/** A module may export a name such as `void` or `catch`, which no import can bind. */
const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static
  super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

export class ExampleScope {
  readonly #reader: Reader;
  readonly #main: string | undefined;
  readonly #exports = new Map<string, Names>();

  /** `main` is the file that the package's own name leads to. */
  constructor(reader: Reader, main: string | undefined) {
    this.#reader = reader;
    this.#main = main;
  }

  /**
   * What to append to the code of `file`, an example in a comment of `home`. It imports the names that the code uses,
   * and exports those that it declares. These are added to `earlier`, for the comment's later examples.
   */
  epilogue(file: string, code: string, home: string, earlier: Names): string {
    const { declared, hasImports } = this.#parse(file, code);
    const find = (name: string): ReturnType<Names["get"]> =>
      this.#listExports(home).get(name) ??
      earlier.get(name) ??
      // An example that shows its imports must show them all.
      (hasImports ? undefined : this.#fromPackage(name));
    const words = [...new Set(code.match(/[\p{ID_Continue}$]+/gu))];
    const imports = words.flatMap((name) => {
      const source = declared.has(name) || RESERVED.has(name) ? undefined : find(name);
      const specifier = source?.file.replace(/\.d(\.[cm]?)ts$/, "$1js");
      return source ? [`import { ${source.exported} as ${name} } from ${JSON.stringify(specifier)};`] : [];
    });
    const exports = [...declared].map((name) => {
      const exported = `example$${name}`;
      earlier.set(name, { file, exported });
      return `${name} as ${exported}`;
    });
    return `\n;${imports.join(" ")} export { ${exports.join(", ")} };\n`;
  }

  /** Finds a name among the package's exports, unless a built-in class has it: `Array` in an example is mostly the built-in. */
  #fromPackage(name: string): ReturnType<Names["get"]> {
    const source = this.#main === undefined ? undefined : this.#listExports(this.#main).get(name);
    const isConstructor = /^[A-Z]/.test(name);
    return source && isConstructor && this.#reader.checker.resolveName(name, SymbolFlags.Value)
      ? undefined
      : source;
  }

  #parse(file: string, code: string): { declared: Set<string>; hasImports: boolean } {
    const parsed = this.#reader.loaded.api.createSourceFile(file, code);
    const statements = toArray(parsed.sourceFile.statements);
    const names = statements
      .flatMap((statement) => [statement, ...declaredBy(statement), ...importedBy(statement)])
      .flatMap((node) => partsOf(node).name ?? [])
      .map((name) => nameText(name))
      .filter((name) => IDENTIFIER.test(name) && !RESERVED.has(name));
    const hasImports = statements.some((statement) => ts.isImportDeclaration(statement));
    parsed.dispose();
    return { declared: new Set(names), hasImports };
  }

  #listExports(file: string): Names {
    return cached(this.#exports, file, () => {
      const { checker, loaded } = this.#reader;
      const names: Names = new Map();
      const isSource = loaded.ownFiles.has(loaded.api.getCanonicalFileName(file));
      const module = isSource ? checker.getSymbolOfSourceFile(file) : undefined;
      if (!module) return names;
      const assigned = [...module.getExports().values()].filter(({ name }) => name === "export=");
      for (const { name, declarations } of [...checker.getExportsOfModule(module), ...assigned]) {
        if (name === "default" || name === "export=") {
          const own = nameOfDefault(declarations[0]?.resolve());
          if (own !== undefined && !names.has(own)) names.set(own, { file, exported: "default" });
        } else names.set(name, { file, exported: name });
      }
      return names;
    });
  }
}

function importedBy(statement: ts.Node): ts.Node[] {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  if (!clause) return [];
  const { namedBindings: bindings } = clause;
  if (!bindings) return [clause];
  return [clause, ...(ts.isNamedImports(bindings) ? toArray(bindings.elements) : [bindings])];
}

/** What a module itself calls its default export. */
function nameOfDefault(node: ts.Node | undefined): string | undefined {
  const name = node && (ts.isExportAssignment(node) ? node.expression : partsOf(node).name);
  return name && ts.isIdentifier(name) ? nameText(name) : undefined;
}
