/**
 * The names that an example may use without declaring them.
 * @module
 */
import * as ts from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import { SymbolFlags } from "typescript/sync";
import { cached } from "../../support/collections.ts";
import { isBindable } from "../../support/identifiers.ts";
import { folderOf, toPosix } from "../../support/paths.ts";
import { exportsWithAssigned } from "../checker/symbols.ts";
import type { Reader } from "../reader/reader.ts";
import { declaredBy, nameText, partsOf, toArray } from "../syntax/nodes.ts";

/** Where each name comes from: a file, and the name that it exports. */
export type Names = Map<string, { file: string; exported: string }>;

/** The code that makes an example a module. */
export interface Surroundings {
  /** Imports the names that it uses. */
  imports: string;
  /** Exports those that it declares, for the comment's later examples. */
  exports: string;
  /** The files of the earlier examples that it takes names from. */
  needs: string[];
}

export class ExampleScope {
  readonly #reader: Reader;
  readonly #main: string | undefined;
  readonly #prelude: Names;
  readonly #exports = new Map<string, Names>();

  /** `main` is the file that the package's own name leads to. */
  constructor(reader: Reader, main: string | undefined) {
    this.#reader = reader;
    this.#main = main;
    this.#prelude = namesOfPrelude(reader);
  }

  /** `file` is an example in a comment of `home`. The names that it declares are added to `earlier`. */
  around(file: string, code: string, home: string, earlier: Names): Surroundings {
    const { declared, hasImports } = this.#parse(file, code);
    const find = (name: string): ReturnType<Names["get"]> =>
      this.#listExports(home).get(name) ??
      earlier.get(name) ??
      this.#prelude.get(name) ??
      // An example that shows its imports must show them all.
      (hasImports ? undefined : this.#fromPackage(name, home));
    const words = [...new Set(code.match(/[\p{ID_Continue}$]+/gu))];
    const needs = new Set<string>();
    const imports = words.flatMap((name) => {
      const source = declared.has(name) || !isBindable(name) ? undefined : find(name);
      if (source && source === earlier.get(name)) needs.add(source.file);
      const specifier = source?.file.replace(/\.d(\.[cm]?)ts$/, "$1js");
      return source ? [`import { ${source.exported} as ${name} } from ${JSON.stringify(specifier)};`] : [];
    });
    const exports = [...declared].map((name) => {
      const exported = `example$${name}`;
      earlier.set(name, { file, exported });
      return `${name} as ${exported}`;
    });
    const { examplePrelude } = this.#reader.settings;
    if (examplePrelude) imports.unshift(`import ${JSON.stringify(toPosix(examplePrelude))};`);
    return { imports: imports.join(" "), exports: `export { ${exports.join(", ")} };`, needs: [...needs] };
  }

  /** Finds a name in the nearest entry point that has it, unless a built-in class has it: `Array` in an example is mostly the built-in. */
  #fromPackage(name: string, home: string): ReturnType<Names["get"]> {
    const above = this.#reader.sources.entryPoints
      .map(({ file }) => toPosix(file))
      .filter((file) => home.startsWith(`${folderOf(file)}/`) && /\/index\.[^/]+$/.test(file));
    const nearest = above.sort((a, b) => folderOf(b).length - folderOf(a).length);
    const source = [...nearest, ...(this.#main === undefined ? [] : [this.#main])]
      .map((file) => this.#listExports(file).get(name))
      .find(Boolean);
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
      .filter(isBindable);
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
      for (const { name, declarations } of exportsWithAssigned(checker, module)) {
        if (name === "default" || name === "export=") {
          const own = nameOfDefault(declarations[0]?.resolve());
          if (own !== undefined && !names.has(own)) names.set(own, { file, exported: "default" });
        } else names.set(name, { file, exported: name });
      }
      return names;
    });
  }
}

/** The prelude need not be among the sources, so it gets a program of its own. */
function namesOfPrelude({ loaded, settings }: Reader): Names {
  if (settings.examplePrelude === undefined) return new Map();
  const file = toPosix(settings.examplePrelude);
  const snapshot = loaded.api.createSnapshot({
    createPrograms: [{ rootFiles: [file], compilerOptions: loaded.input.compilerOptions }],
    fileSystem: createFileSystemLayer(loaded.overrides),
  });
  const { checker } = snapshot.operation.createdPrograms[0].getProject();
  const module = checker.getSymbolOfSourceFile(file);
  const names = module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
  snapshot.dispose();
  return new Map(names.map((name) => [name, { file, exported: name }]));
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
