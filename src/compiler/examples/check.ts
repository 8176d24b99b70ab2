import { createFileSystemLayer } from "typescript/fs";
import { ModuleDetectionKind, type CompilerOptions, type Diagnostic } from "typescript/sync";
import { append } from "../../support/collections.ts";
import type { Place } from "../../support/place.ts";
import type { Reader } from "../reader/reader.ts";
import { mainFile, placeIn, type Example } from "./gather.ts";

/** An example shows a use, and need not meet a project's rules of style. */
const LENIENT: CompilerOptions = {
  noUnusedLocals: false,
  noUnusedParameters: false,
  noImplicitThis: false,
  // Without it `const list = []` could hold nothing. Its complaints are left out instead.
  noImplicitAny: true,
  allowUnreachableCode: true,
  allowUnusedLabels: true,
  verbatimModuleSyntax: false,
  isolatedModules: false,
  erasableSyntaxOnly: false,
  noUncheckedSideEffectImports: false,
  checkJs: true,
  moduleDetection: ModuleDetectionKind.Auto,
};

/** The complaints about a signature without a body, which is how a comment sketches an API. */
const SKETCH = new Set([2371, 2390, 2391]);
/** The complaints that the types of Node, jQuery or a test runner are not installed. */
const NO_TYPES = new Set([2580, 2581, 2582, 2591, 2592, 2593]);
/** The complaints that a module cannot be found, to import or to augment. */
const NO_MODULE = new Set([2307, 2664]);

/** The compiler's options for examples, in which the package's own name leads to its sources. */
export function optionsForExamples({ loaded, sources }: Reader): CompilerOptions {
  const { compilerOptions } = loaded.input;
  const main = mainFile(sources);
  return {
    ...withConsole(compilerOptions),
    ...LENIENT,
    paths: { ...(main && { [sources.name]: [main] }), ...compilerOptions.paths },
  };
}

/** Type-checks examples, all in one program, and gives the faults of those that have any. Nothing is run. */
export function checkExamples(
  reader: Reader,
  all: readonly Example[],
): Map<Example, { message: string; place: Place }[]> {
  const { loaded, sources } = reader;
  const faults = new Map<Example, { message: string; place: Place }[]>();
  if (all.length === 0) return faults;
  const examples = new Map(all.map((example) => [example.file, example]));
  const files = [...examples.keys()];
  const snapshot = loaded.api.createSnapshot({
    createPrograms: [
      { rootFiles: [...loaded.input.rootFiles, ...files], compilerOptions: optionsForExamples(reader) },
    ],
    fileSystem: createFileSystemLayer([
      ...loaded.overrides,
      // What the checker needs is appended, so that the lines keep their numbers.
      ...all.map(({ file, block, imports, exports }): [string, string] => [
        file,
        `${block.text}\n;${imports} ${exports}\n`,
      ]),
    ]),
  });
  const [program] = snapshot.operation.createdPrograms;
  const report = (diagnostic: Diagnostic, example: Example): void => {
    const { line = 0, character = 0 } = diagnostic.startPosition ?? {};
    append(faults, example, {
      message: messageOf(diagnostic),
      place: placeIn(example.block, line, character, reader),
    });
  };

  // After a first syntax error, the compiler's further complaints about an example are noise.
  const parsed = new Set(files);
  for (const diagnostic of program.getSyntacticDiagnostics(files)) {
    const file = diagnostic.fileName ?? "";
    if (parsed.delete(file)) report(diagnostic, examples.get(file)!);
  }
  for (const diagnostic of parsed.size > 0 ? program.getSemanticDiagnostics([...parsed]) : []) {
    const example = examples.get(diagnostic.fileName ?? "");
    if (example && isFault(diagnostic, example, sources.name)) report(diagnostic, example);
  }
  snapshot.dispose();
  return faults;
}

/** Adds the types of `console`, which examples use even where the library needs neither a browser nor Node. */
function withConsole(options: CompilerOptions): CompilerOptions {
  const { lib } = options;
  const hasConsole = !lib || lib.some((name) => /^lib\.(?:dom|webworker)\.d\.ts$/.test(name));
  return hasConsole ? options : { ...options, lib: [...lib, "lib.dom.d.ts"] };
}

/** Whether the example is to blame, rather than its brevity or what happens to be installed. */
function isFault({ code, pos, end }: Diagnostic, { block }: Example, packageName: string): boolean {
  const isAboutImplicitAny = code >= 7000 && code < 7100;
  if (pos > block.text.length || isAboutImplicitAny || SKETCH.has(code) || NO_TYPES.has(code)) return false;
  const specifier = block.text.slice(pos + 1, end - 1);
  return !NO_MODULE.has(code) || specifier.startsWith(".") || `${specifier}/`.startsWith(`${packageName}/`);
}

/** The compiler's words, with its innermost reason: "No overload matches this call" alone is of no help. */
function messageOf({ text, code, messageChain }: Diagnostic): string {
  let reason = messageChain?.at(-1);
  while (reason?.messageChain?.length) reason = reason.messageChain.at(-1);
  return `${text}${reason ? ` ${reason.text}` : ""} (TS${code})`;
}
