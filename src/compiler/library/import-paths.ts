import * as ts from "typescript/ast";
import type { Symbol } from "typescript/sync";
import { hasOwnPage, isDeclaration, isMember, isValue } from "../../model/entities.ts";
import type { Declaration, Import } from "../../model/project.ts";
import { append, compare } from "../../support/collections.ts";
import { listExports } from "../declarations/list-exports.ts";
import { symbolOfEntryPoint } from "../declarations/module-symbols.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { speaks } from "../rules/scope.ts";

/** Notes on each declaration the ways to import it from the package's entry points. */
export function* noteImports(reader: Reader): Task {
  const found = new Map<Declaration, Import[]>();

  /** `prefix` leads to the declaration's members: their namespace's name, or nothing if that is the module itself. */
  const note = (
    declaration: Declaration,
    from: string,
    name: string,
    prefix: string,
    isTypeOnly = false,
  ): void => {
    append(found, declaration, {
      from,
      name,
      ...(isTypeOnly && isValue(declaration) && { typeOnly: true }),
    });
    for (const member of declaration.members) {
      const isOwnExport = prefix === "" && !isMember(member);
      if ((isOwnExport || hasOwnPage(member)) && !member.unexported)
        note(member, from, prefix + member.name, `${prefix}${member.name}.`, isTypeOnly);
    }
  };

  function* visit(
    module: Symbol,
    from: string,
    prefix: string,
    isInTypeOnly = false,
    passed: readonly Symbol[] = [],
  ): Task {
    for (const { name, nodes, symbol, isWholeModule, isTypeOnly } of yield* listExports(
      reader,
      module,
      () => true,
    )) {
      // What is left of `export *` leads to a `declare module` block.
      if (name === "*") {
        if (symbol && !passed.includes(symbol))
          yield* visit(symbol, from, prefix, isInTypeOnly || isTypeOnly, [...passed, module]);
        continue;
      }
      for (const target of reader.registry.targetsOf(nodes).filter(isDeclaration))
        note(
          target,
          from,
          prefix + name,
          isWholeModule ? prefix : `${prefix}${name}.`,
          isInTypeOnly || isTypeOnly,
        );
      const file = nodes.find(ts.isSourceFile);
      // A module that is an entry point itself is better imported as one.
      const isEntryPoint = file && reader.registry.modules.get(file)?.specifiers.length;
      if (file && symbol && prefix === "" && !isEntryPoint)
        yield* visit(symbol, from, `${name}.`, isTypeOnly);
    }
  }

  yield* inParallel(reader.sources.entryPoints, function* (entryPoint) {
    const file = reader.loaded.program.getSourceFile(entryPoint.file);
    const symbol = file && speaks(reader, file) ? yield* symbolOfEntryPoint(reader, entryPoint) : undefined;
    if (symbol) yield* visit(symbol, entryPoint.specifier, "");
  });

  if (reader.loaded.ambient.size > 0)
    yield* inParallel(yield* reader.checker.getAmbientModules.gen(), function* (module) {
      const specifier = module.name.slice(1, -1);
      const isDocumented = reader.registry.targetsOf(reader.files.ownNodes(module)).length > 0;
      if (isDocumented && !specifier.includes("*")) yield* visit(module, specifier, "");
    });

  for (const [declaration, imports] of found) {
    const direct = imports.filter(({ name }) => !name.includes("."));
    const named = imports.filter(({ name }) => !name.startsWith("default."));
    const distinct = new Map(
      [direct, named, imports]
        .find((list) => list.length > 0)!
        .map((one) => [`${one.from} ${one.name}`, one]),
    );
    const isRenamed = ({ name }: Import): number => Number(name !== declaration.name);
    declaration.imports = [...distinct.values()].sort(
      (a, b) =>
        isRenamed(a) - isRenamed(b) ||
        a.from.length - b.from.length ||
        compare(a.from, b.from) ||
        compare(a.name, b.name),
    );
    delete declaration.unexported;
  }
  if (reader.sources.allowsDeepImports) yield* noteDeepImports(reader);
}

/** Marks the unexported types that their own files do export, since users can import those by the file's path. */
function* noteDeepImports(reader: Reader): Task {
  const files = reader.registry
    .decisions()
    .flatMap(([node, declaration]) => (declaration?.unexported ? node.getSourceFile() : []));
  yield* inParallel(
    [...new Set(files)].filter((file) => !reader.registry.modules.has(file)),
    function* (file) {
      const symbol = yield* reader.checker.getSymbolOfSourceFile.gen(file.fileName);
      for (const { nodes } of symbol ? yield* listExports(reader, symbol, () => false) : [])
        for (const target of reader.registry.targetsOf(nodes).filter(isDeclaration))
          if (target.unexported) target.deepImport = true;
    },
  );
}
