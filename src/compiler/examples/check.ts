import { dirname, join, resolve } from "node:path";
import { createFileSystemLayer } from "typescript/fs";
import { type CompilerOptions, type Diagnostic, ModuleDetectionKind } from "typescript/sync";
import { commentsOf, entitiesIn } from "../../model/entities.ts";
import type { Library } from "../../model/project.ts";
import { nodesOf } from "../../model/rich-text.ts";
import type { CodeBlock } from "../../model/text.ts";
import { readText } from "../../sources/decode.ts";
import type { LibrarySources } from "../../sources/libraries.ts";
import { toPosix } from "../../support/paths.ts";
import type { Place } from "../../support/place.ts";
import type { Reader } from "../reader/reader.ts";
import { ExampleScope, type Names } from "./scope.ts";

/** A block of code as a file of its own. What the checker needs is appended, so that its lines keep their numbers. */
interface Example {
  block: CodeBlock;
  text: string;
}

const EXTENSIONS = new Map([
  ...["ts", "typescript", "mts", "cts"].map((language) => [language, "ts"] as const),
  ...["js", "javascript", "mjs", "cjs"].map((language) => [language, "js"] as const),
  ["tsx", "tsx"],
  ["jsx", "jsx"],
]);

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

/** Type-checks the code in a library's comments, all in one program. Nothing is run. */
export function checkExamples(reader: Reader, library: Library): void {
  const { loaded, sources, extraction } = reader;
  const main = mainFile(sources);
  const examples = gather(reader, library, main);
  if (examples.size === 0) return;

  const files = [...examples.keys()];
  const { rootFiles, compilerOptions } = loaded.input;
  const paths = { ...(main && { [sources.name]: [main] }), ...compilerOptions.paths };
  const snapshot = loaded.api.createSnapshot({
    createPrograms: [
      {
        rootFiles: [...rootFiles, ...files],
        compilerOptions: { ...withConsole(compilerOptions), ...LENIENT, paths },
      },
    ],
    fileSystem: createFileSystemLayer([
      ...loaded.overrides,
      ...[...examples].map(([file, { text }]): [string, string] => [file, text]),
    ]),
  });
  const [program] = snapshot.operation.createdPrograms;
  const report = (diagnostic: Diagnostic, { block }: Example): void =>
    extraction.report("example-error", messageOf(diagnostic), placeOf(diagnostic, block, reader));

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
}

/** The file that the package's own name leads to: its main entry point or, if it has none, its index. */
function mainFile({ name, entryPoints, files, roots }: LibrarySources): string | undefined {
  const file =
    entryPoints.find(({ specifier }) => specifier === name)?.file ??
    files.find((each) => roots.includes(dirname(each)) && /[\\/]index(?:\.d)?\.\w+$/.test(each));
  return file && toPosix(file);
}

/** Adds the types of `console`, which examples use even where the library needs neither a browser nor Node. */
function withConsole(options: CompilerOptions): CompilerOptions {
  const { lib } = options;
  const hasConsole = !lib || lib.some((name) => /^lib\.(?:dom|webworker)\.d\.ts$/.test(name));
  return hasConsole ? options : { ...options, lib: [...lib, "lib.dom.d.ts"] };
}

/** The examples to check, by the names of files beside their comments. */
function gather(reader: Reader, library: Library, main: string | undefined): Map<string, Example> {
  const scope = new ExampleScope(reader, main);
  const examples = new Map<string, Example>();
  const seen = new Set<CodeBlock>();
  for (const comment of [...entitiesIn(library).flatMap(commentsOf), ...reader.extraction.guests]) {
    const tags = comment.tags.filter(({ name }) => name === "example");
    const inExampleTag = new Set(nodesOf({ ...comment, body: [], tags }));
    const earlier: Names = new Map();
    for (const block of nodesOf(comment)) {
      if (block.kind !== "code" || seen.has(block) || /\bno-check\b/.test(block.meta ?? "")) continue;
      seen.add(block);
      if (reader.facts.unreported.has(block)) continue;
      const home = toPosix(resolve(reader.sources.directory, comment.place.file));
      const isBare = block.language === undefined && inExampleTag.has(block);
      const extension = isBare ? extensionLike(home) : EXTENSIONS.get(block.language ?? "");
      if (!extension) continue;
      const file = toPosix(join(dirname(home), `example-${examples.size}.tsdoc-gen.${extension}`));
      examples.set(file, { block, text: block.text + scope.epilogue(file, block.text, home, earlier) });
    }
  }
  return examples;
}

/** An example that names no language is in that of its file. */
function extensionLike(file: string): string {
  if (/\.[cm]?jsx?$/.test(file)) return "jsx";
  return file.endsWith(".tsx") ? "tsx" : "ts";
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

/** Maps a position in an example back to its comment. One past the end, as for an unclosed bracket, is put on the last line. */
function placeOf({ startPosition }: Diagnostic, { text, place }: CodeBlock, reader: Reader): Place {
  const { line = 0, character = 0 } = startPosition ?? {};
  const lines = text.split("\n");
  const index = Math.min(line, lines.length - 1);
  // Later lines need not start below the first, which may follow its tag.
  const written = index > 0 ? linesOf(place.file, reader)[place.line + index - 1] : undefined;
  const margin = written?.lastIndexOf(lines[index]!) ?? -1;
  const start = margin < 0 ? place.column : margin + 1;
  return { file: place.file, line: place.line + index, column: start + (line === index ? character : 0) };
}

function linesOf(file: string, { sources, extraction }: Reader): string[] {
  const { encoding } = extraction.settings;
  return readText(resolve(sources.directory, file), { encoding, report: () => {} })?.split("\n") ?? [];
}
