import { dirname, join, resolve } from "node:path";
import * as ts from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import { type API, type CompilerOptions, ModuleDetectionKind } from "typescript/sync";
import { cached } from "../model/collections.ts";
import { toPosix } from "../model/paths.ts";
import type { Library } from "../model/project.ts";
import type { CodeBlock } from "../model/text.ts";
import { commentsOf, entitiesIn, nodesOf } from "../model/walk.ts";
import { declaredBy } from "./declarations.ts";
import type { Reader } from "./reader.ts";
import { IDENTIFIER, listOf, nameText, partsOf } from "./syntax.ts";

const EXTENSIONS = new Map(
  Object.entries({
    ts: "ts",
    typescript: "ts",
    mts: "ts",
    cts: "ts",
    tsx: "tsx",
    js: "js",
    javascript: "js",
    mjs: "js",
    cjs: "js",
    jsx: "jsx",
  }),
);

/** An example shows a use, and need not meet a project's rules of style. */
const LENIENT: CompilerOptions = {
  noUnusedLocals: false,
  noUnusedParameters: false,
  noImplicitAny: false,
  allowUnreachableCode: true,
  allowUnusedLabels: true,
  verbatimModuleSyntax: false,
  isolatedModules: false,
  erasableSyntaxOnly: false,
  noUncheckedSideEffectImports: false,
  checkJs: true,
};

/** Type-checks the code in a library's comments, all in one program. Nothing is run. */
export function checkExamples(reader: Reader, library: Library): void {
  const { loaded, sources, extraction } = reader;
  const { api, input } = loaded;
  const scopes = new Map<string, Scope | undefined>();
  const examples = new Map<string, { block: CodeBlock; text: string }>();

  for (const [block, isExample] of blocksOf(library)) {
    const language = EXTENSIONS.get(block.language ?? (isExample ? "ts" : ""));
    if (!language || /\bno-check\b/.test(block.meta ?? "")) continue;
    const home = toPosix(resolve(sources.directory, block.place.file));
    // An example without a fence has no way to say that it holds JSX, or that it is JavaScript.
    const extension = block.language
      ? language
      : /\.[cm]?jsx?$/.test(home)
        ? "jsx"
        : home.endsWith(".tsx")
          ? "tsx"
          : language;
    const file = toPosix(join(dirname(home), `example-${examples.size}.tsdoc-gen.${extension}`));
    const scope = cached(scopes, home, () => scopeOf(reader, home));
    // The imports come last, so that the example's lines keep their numbers.
    examples.set(file, {
      block,
      text: `${block.text}\n;${scope ? importsFor(api, file, block.text, scope) : ""}\nexport {};\n`,
    });
  }
  if (examples.size === 0) return;

  const own =
    sources.entryPoints.length === 0
      ? sources.files.find(
          (file) => sources.roots.some((root) => dirname(file) === root) && /[\\/]index\.\w+$/.test(file),
        )
      : undefined;
  const paths = { ...(own && { [sources.name]: [toPosix(own)] }), ...input.compilerOptions.paths };
  const lib =
    input.compilerOptions.lib &&
    !input.compilerOptions.lib.includes("lib.dom.d.ts") &&
    !input.compilerOptions.types?.includes("node")
      ? [...input.compilerOptions.lib, "lib.dom.d.ts"]
      : undefined;
  const snapshot = api.createSnapshot({
    createPrograms: [
      {
        rootFiles: [...input.rootFiles, ...examples.keys()],
        compilerOptions: {
          ...input.compilerOptions,
          ...LENIENT,
          ...(lib && { lib }),
          paths,
          moduleDetection: ModuleDetectionKind.Auto,
        },
      },
    ],
    fileSystem: createFileSystemLayer([
      ...loaded.overrides,
      ...[...examples].map(([file, { text }]): [string, string] => [file, text]),
    ]),
  });
  const [program] = snapshot.operation.createdPrograms;
  const syntax = program.getSyntacticDiagnostics([...examples.keys()]);
  const broken = new Set<string | undefined>(syntax.map(({ fileName }) => fileName));
  const parsed = [...examples.keys()].filter((file) => !broken.has(file));
  // After a first syntax error, the compiler's further complaints about an example are noise.
  const diagnostics = [
    ...syntax.filter(({ fileName }) => broken.delete(fileName)),
    ...(parsed.length > 0 ? program.getSemanticDiagnostics(parsed) : []),
  ];
  for (const { fileName, startPosition, text, code } of diagnostics) {
    const block = examples.get(fileName ?? "")?.block;
    if (!block) continue;
    const { line = 0, character = 0 } = startPosition ?? {};
    const last = block.text.split("\n").length - 1;
    const place = {
      file: block.place.file,
      line: block.place.line + Math.min(line, last),
      column: block.place.column + (line > last ? 0 : character),
    };
    extraction.report("example-error", `${text} (TS${code})`, place);
  }
  snapshot.dispose();
}

/** Each block of code once, and whether it is in an `@example`. */
function blocksOf(library: Library): Map<CodeBlock, boolean> {
  const blocks = new Map<CodeBlock, boolean>();
  for (const comment of entitiesIn(library).flatMap(commentsOf)) {
    const inExamples = new Set(
      nodesOf({ ...comment, body: [], tags: comment.tags.filter(({ name }) => name === "example") }),
    );
    for (const node of nodesOf(comment)) if (node.kind === "code") blocks.set(node, inExamples.has(node));
  }
  return blocks;
}

/** The exports that the examples of one file may use without importing them. */
interface Scope {
  file: string;
  /** The name in an example, and the exported name. */
  names: Map<string, string>;
}

function scopeOf({ checker, loaded }: Reader, file: string): Scope | undefined {
  const module = loaded.ownFiles.has(loaded.api.getCanonicalFileName(file))
    ? checker.getSymbolOfSourceFile(file)
    : undefined;
  if (!module) return undefined;
  const names = new Map<string, string>();
  const assigned = [...module.getExports().values()].filter(({ name }) => name === "export=");
  for (const symbol of [...checker.getExportsOfModule(module), ...assigned]) {
    const isDefault = symbol.name === "default" || symbol.name === "export=";
    const node = isDefault ? symbol.declarations[0]?.resolve() : undefined;
    const own = node && (ts.isExportAssignment(node) ? node.expression : partsOf(node).name);
    const name = isDefault ? own && nameText(own) : symbol.name;
    if (name && IDENTIFIER.test(name) && !(isDefault && names.has(name)))
      names.set(name, isDefault ? "default" : name);
  }
  return { file, names };
}

/** Imports the module's names that an example mentions, less those that it declares or imports itself. */
function importsFor(api: API, file: string, code: string, scope: Scope): string {
  const words = new Set(code.match(/[\p{ID_Continue}$]+/gu));
  const parsed = api.createSourceFile(file, code);
  for (const statement of listOf(parsed.sourceFile.statements)) {
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const bindings = clause?.namedBindings;
    const imported = [
      clause,
      ...(bindings && ts.isNamedImports(bindings) ? listOf(bindings.elements) : [bindings]),
    ];
    for (const node of [...imported, ...declaredBy(statement), statement]) {
      const name = node && partsOf(node).name;
      if (name) words.delete(nameText(name));
    }
  }
  parsed.dispose();
  const used = [...scope.names]
    .filter(([name]) => words.has(name) && !RESERVED.has(name))
    .map(([name, exported]) => `${exported} as ${name}`);
  return used.length === 0
    ? ""
    : `import { ${used.join(", ")} } from ${JSON.stringify(scope.file.replace(/\.d(\.[cm]?)ts$/, "$1js"))};`;
}

/** A module may export a name such as `void` or `catch`, which no import can bind. */
const RESERVED = new Set(
  (
    "await break case catch class const continue debugger default delete do else enum export extends false finally for function if implements " +
    "import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield"
  ).split(" "),
);
