import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { compare } from "../model/collections.ts";
import type { Declaration, Import } from "../model/project.ts";
import { isDeclaration } from "../model/walk.ts";
import { exportsOf } from "./exports.ts";
import { each, type Task } from "./queue.ts";
import type { Reader } from "./reader.ts";

/** Notes on each declaration the ways to import it from the package's entry points. */
export function* noteImports(reader: Reader): Task {
  const found = new Map<Declaration, Import[]>();
  const visited = new Map<ts.Node, string>();

  function* visit(module: Symbol, from: string, prefix: string): Task {
    for (const { name, nodes, symbol } of yield* exportsOf(reader, module, () => true)) {
      for (const target of reader.names.targetsOf(nodes).filter(isDeclaration))
        found.set(target, [...(found.get(target) ?? []), { from, name: prefix + name }]);
      const file = nodes.find(ts.isSourceFile);
      // A module that is an entry point itself is better imported as one.
      if (
        !file ||
        !symbol ||
        prefix !== "" ||
        name === "*" ||
        reader.modules.get(file)?.specifiers.length ||
        visited.get(file) === from
      )
        continue;
      visited.set(file, from);
      yield* visit(symbol, from, `${name}.`);
    }
  }

  yield* each(reader.sources.entryPoints, function* ({ specifier, file }) {
    const symbol = yield* reader.checker.getSymbolOfSourceFile.gen(file);
    if (symbol) yield* visit(symbol, specifier, "");
  });

  for (const [declaration, imports] of found) {
    const direct = imports.filter(({ name }) => !name.includes("."));
    const isRenamed = ({ name }: Import): number => Number(name !== declaration.name);
    declaration.imports = (direct.length > 0 ? direct : imports).sort(
      (a, b) =>
        isRenamed(a) - isRenamed(b) ||
        a.from.length - b.from.length ||
        compare(a.from, b.from) ||
        compare(a.name, b.name),
    );
    delete declaration.unexported;
  }
}
