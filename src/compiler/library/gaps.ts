/**
 * Reports what a library was meant to show and does not: empty entry points, missing files and missing packages.
 * @module
 */
import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { HIDING_TAG } from "../../model/tags.ts";
import { SILENTLY } from "../../sources/decode.ts";
import { isDirectory, isFile, upward } from "../../sources/disk.ts";
import { readPackageJson } from "../../sources/packages/manifest.ts";
import { SOURCE_EXTENSION } from "../../support/paths.ts";
import { isPackage, packageNameOf } from "../../support/specifiers.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { toArray } from "../syntax/nodes.ts";
import * as ts from "typescript/ast";

/** Warns of each entry point that gives nothing, unless it is hidden on purpose or is imported only for its effect. */
export function reportEmptyEntryPoints(reader: Reader): void {
  const { sources, extraction } = reader;
  if (!sources.fromEntryPoints) return;
  const isCommand = readPackageJson(sources.directory, SILENTLY)?.bin !== undefined;
  for (const [file, module] of reader.registry.modules) {
    if (module.members.length + module.reexports.length > 0 || extraction.facts.omitted.has(module.id))
      continue;
    const statements = toArray(file.statements);
    if (HIDING_TAG.test(file.text)) continue;
    const triesToExport = /\bexports\b|\bexport\s+(?!\{\s*\})|\bdeclare\s+module\b/.test(file.text);
    const hasEffect = statements.some(
      (statement) =>
        ts.isExpressionStatement(statement) ||
        ts.isIfStatement(statement) ||
        (ts.isImportDeclaration(statement) && !statement.importClause),
    );
    // The declarations of a file that is imported for its effect are empty.
    const isForEffect = module.specifiers.includes(sources.name)
      ? isCommand || (hasEffect && reader.registry.modules.size > 1)
      : hasEffect || file.isDeclarationFile;
    if (isForEffect && (!triesToExport || statements.some(ts.isModuleDeclaration))) continue;
    const message = `the entry point ${module.name} exports nothing that could be documented; if its source is another file, name that as an input`;
    extraction.report("entry-point", message, { file: reader.files.of(file).name });
  }
}

/** Warns if an export comes from a file of the project that is not there, as generated code is before its build. */
export function* reportMissingFiles(reader: Reader): Task {
  const { paths = {} } = reader.loaded.input.compilerOptions;
  const isAlias = (specifier: string): boolean =>
    Object.keys(paths).some(
      (pattern) =>
        pattern !== "*" &&
        pattern.endsWith("*") &&
        specifier.startsWith(pattern.slice(0, -1)) &&
        !isOnDisk(reader, specifier),
    );
  yield* inParallel([...reader.gaps.unresolvedExports], function* (node) {
    const specifier = node.text;
    const folder = dirname(node.getSourceFile().fileName);
    // A stylesheet or a component in another language is there, although the compiler cannot read it.
    if (
      (isPackage(specifier) && !isAlias(specifier)) ||
      (specifier.startsWith(".") && isFile(resolve(folder, specifier.replace(/\?.*/, ""))))
    )
      return;
    const isOtherLanguage =
      !specifier.startsWith(".") && /\.\w+$/.test(specifier) && !SOURCE_EXTENSION.test(specifier);
    if (isOtherLanguage || (yield* reader.resolver.resolveModuleName.gen(specifier, folder)).resolvedModule)
      return;
    reader.report(
      "missing-file",
      `cannot find ${specifier}, so what it exports is not documented`,
      reader.files.placeOf(node),
    );
  });
}

/** The packages that documented types depend on, and that are not installed. */
export function* missingPackages(reader: Reader): Task<string[]> {
  const importsOf = (files: Iterable<ts.SourceFile>): string[] =>
    [...files].flatMap((file) =>
      toArray(file.imports).flatMap((node) => (ts.isStringLiteral(node) ? node.text : [])),
    );
  const near = yield* missingAmong(reader, [
    ...reader.gaps.unknownModules,
    ...importsOf(reader.gaps.withUnknownTypes),
  ]);
  // An unknown type may also have come through other files of the library.
  return near.length === 0 && reader.gaps.hasErrorTypes
    ? yield* missingAmong(reader, importsOf(reader.files.own.map(({ node }) => node)))
    : near;
}

function* missingAmong(reader: Reader, all: readonly string[]): Task<string[]> {
  const { sources } = reader;
  const specifiers = [...new Set(all)].filter(isPackage);
  const missing = yield* inParallel(specifiers, function* (specifier): Task<string[]> {
    const name = isBuiltin(specifier) ? "@types/node" : packageNameOf(specifier);
    const isName = /^(?:@[\w.-]+\/)?[\w.-]+$/.test(name);
    if (!isName || isOnDisk(reader, name)) return [];
    const { resolvedModule } = yield* reader.resolver.resolveModuleName.gen(specifier, sources.directory);
    const isAmbient = (yield* reader.checker.getAmbientModules.gen()).some(
      (module) => module.name === `"${specifier}"`,
    );
    return resolvedModule || isAmbient ? [] : [name];
  });
  return missing.flat();
}

function isOnDisk({ sources }: Reader, specifier: string): boolean {
  return [...upward(sources.directory)].some((folder) =>
    isDirectory(join(folder, "node_modules", packageNameOf(specifier))),
  );
}
