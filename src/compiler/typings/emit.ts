/**
 * Has the compiler write a library's declaration files, which a later release is compared with.
 * @module
 */
import * as ts from "typescript/ast";
import { dirname } from "node:path";
import type { Node, SourceFile } from "typescript/ast";
import type { CompilerOptions } from "typescript/sync";
import { entitiesIn, isDeclaration } from "../../model/entities.ts";
import type { Library, Typings } from "../../model/project.ts";
import { compare } from "../../support/collections.ts";
import { isDeclarationFile, relativePath } from "../../support/paths.ts";
import { inParallel, type Task } from "../program/queue.ts";
import { fileOnDisk } from "../program/session.ts";
import { Reader } from "../reader/reader.ts";
import { toArray } from "../syntax/nodes.ts";
import { Censor } from "./censor.ts";
import { piecesOf, type Emitted } from "./pieces.ts";
import { shake } from "./shake.ts";

/** Where the later release lies. Both take their dependencies from there. */
export interface Surroundings {
  directory: string;
  compilerOptions: CompilerOptions;
  overrides: [file: string, text: string][];
}

/** Typings that are not yet written, since a plugin may still hide more. */
export interface Draft {
  /** Gives the typings of what the library has by now. */
  finish(): Typings;
  /** The members that the sources hide, such as `Cart.add`. It is complete after `finish`. */
  hiddenMembers: ReadonlySet<string>;
  surroundings: Surroundings;
}

export function draftTypings(source: Reader, library: Library): Draft {
  const { loaded, settings, registry } = source;
  // Whatever the run documents, users may not touch more than this.
  const visibility = settings.visibility === "public" ? "public" : "protected";
  const reader = new Reader(source.input, { ...source.extraction, settings: { ...settings, visibility } });
  const [files] = loaded.api.batch(emit(source));
  const censor = new Censor(reader, registry);

  return {
    hiddenMembers: censor.hiddenMembers,
    surroundings: {
      directory: source.sources.directory,
      compilerOptions: loaded.input.compilerOptions,
      overrides: loaded.overrides,
    },
    finish() {
      censor.update(
        new Map(
          entitiesIn(library)
            .filter(isDeclaration)
            .map((each) => [each.id, each]),
        ),
      );
      const pieces = new Map(files.map((file) => [file.name, piecesOf(file, censor)]));
      const entries = [...registry.modules].map(([file, { specifiers }]) => ({
        file: source.files.of(file).name,
        specifiers,
      }));
      const roots = entries.map(({ file }) => file);
      return { entries, files: shake(pieces, roots) };
    },
  };
}

function* emit({ loaded, sources, resolver }: Reader): Task<Emitted[]> {
  const { api, program, ownFiles } = loaded;
  const isOwn = (file: string): boolean => ownFiles.has(api.getCanonicalFileName(file));
  const nameOf = (file: string): string => relativePath(sources.directory, fileOnDisk(loaded, file));
  const names = program.getSourceFileNames().filter(isOwn).sort(compare);
  const { outputFiles } = yield* program.getDeclarationEmit.gen(
    names.filter((name) => !isDeclarationFile(name)),
  );
  const texts = new Map([...outputFiles.values()].map(({ sourceFileName, text }) => [sourceFileName, text]));
  const originals = names.map((name) => program.getSourceFile(name)!);

  return yield* inParallel(originals, function* (original): Task<Emitted> {
    const { fileName } = original;
    const tree = original.isDeclarationFile ? original : yield* parse(fileName, texts.get(fileName) ?? "");
    const specifiers = [...new Set(specifiersIn(tree).map(({ text }) => text))];
    const answers = yield* inParallel(specifiers, (text) =>
      resolver.resolveModuleName.gen(text, dirname(fileName)),
    );
    const targets = answers.flatMap(({ resolvedModule }, index): [string, string][] =>
      resolvedModule && isOwn(resolvedModule.resolvedFileName)
        ? [[specifiers[index]!, nameOf(resolvedModule.resolvedFileName)]]
        : [],
    );
    return { name: nameOf(fileName), original, tree, targets: new Map(targets) };
  });

  function* parse(fileName: string, text: string): Task<SourceFile> {
    const parsed = yield* api.createSourceFile.gen(`${fileName}.d.ts`, text);
    const { sourceFile } = parsed;
    yield* parsed.dispose.gen();
    return sourceFile;
  }
}

function specifiersIn({ imports, moduleAugmentations }: SourceFile): ts.StringLiteral[] {
  return [...toArray<Node>(imports), ...toArray<Node>(moduleAugmentations)].filter(ts.isStringLiteral);
}
