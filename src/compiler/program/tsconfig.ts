import { dirname, join, resolve, sep } from "node:path";
import {
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  type CompilerOptions,
  type ParsedCommandLine,
} from "typescript/sync";
import { readText, SILENTLY } from "../../sources/decode.ts";
import { commonDirectory, isDirectory, isFile, upward } from "../../sources/disk.ts";
import { parseJsonObject, readJsonObject, strings } from "../../sources/json.ts";
import type { LibrarySources } from "../../sources/libraries.ts";
import { isSourcePath } from "../../sources/source-files.ts";
import { Failure, type Report } from "../../support/diagnostic.ts";
import { isDeclarationFile, pathKey, relativePath, toPosix } from "../../support/paths.ts";

export type ParseConfig = (file: string) => ParsedCommandLine;

export interface ProgramInput {
  rootFiles: string[];
  compilerOptions: CompilerOptions;
}

/** Unknown and removed options and values, and a configuration without inputs: none matters to documentation. */
const HARMLESS = new Set([5023, 5024, 5025, 5102, 5108, 6046, 18002, 18003]);

/** The compiler's input for a library, from its tsconfig.json if it has one. */
export function programInput(
  parseConfig: ParseConfig,
  sources: LibrarySources,
  named: string | undefined,
  report: Report,
): ProgramInput {
  const file =
    named === undefined
      ? nearestConfig(commonDirectory([...new Set(sources.files.map(dirname))]))
      : isDirectory(named)
        ? join(named, "tsconfig.json")
        : named;
  const config =
    file === undefined
      ? undefined
      : bestConfig(parseConfig, file, new Set(sources.files.map(pathKey)), new Set());
  for (const { code, text, fileName, startPosition: start } of config?.errors ?? []) {
    const place = {
      file: fileName ?? file!,
      ...(start && { line: start.line + 1, column: start.character + 1 }),
    };
    if (!HARMLESS.has(code)) report("tsconfig", text, place);
  }
  if (file !== undefined && config?.errors.every(({ code }) => HARMLESS.has(code))) checkSyntax(file, report);
  const files = new Set([...sources.files, ...sources.entryPoints.map((entry) => entry.file)].map(toPosix));
  const ambient =
    config?.fileNames.filter(
      (name) =>
        !files.has(name) && !sources.shadowed.includes(resolve(name)) && mayDeclareGlobals(name, sources),
    ) ?? [];
  return {
    rootFiles: [...files, ...ambient],
    compilerOptions: modernize(config?.options ?? {}, dirname(sources.directory), aliasesOf(sources)),
  };
}

/** Whether a file that tsconfig.json includes may matter although nothing imports it. Tests and builds never do. */
function mayDeclareGlobals(file: string, { directory }: LibrarySources): boolean {
  const path = relativePath(directory, file);
  if (/(?:^|\/)(?:dist|build)\//.test(path)) return false;
  if (isDeclarationFile(file)) return true;
  if (!/\.[cm]?tsx?$/.test(file) || !isSourcePath(path)) return false;
  // A video may have the extension of TypeScript.
  const text = readText(file, SILENTLY);
  return text !== undefined && (/\bdeclare\s+global\b/.test(text) || !/^\s*(?:import|export)\b/m.test(text));
}

/** The conditions that some options resolve `exports` and `imports` with, besides `types` and `import`. */
export function conditionsOf({ module, moduleResolution, customConditions = [] }: CompilerOptions): string[] {
  const isNode = moduleResolution
    ? moduleResolution === ModuleResolutionKind.Node16 || moduleResolution === ModuleResolutionKind.NodeNext
    : module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  return isNode ? [...customConditions, "node"] : [...customConditions];
}

/** Reports broken JSON in a tsconfig.json. The compiler would skip it without a word, and lose its options. */
function checkSyntax(file: string, report: Report): void {
  const text = readText(file, SILENTLY);
  try {
    if (text?.includes("{")) parseJsonObject(text, file);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    report("tsconfig", error.message, error.place);
  }
}

function nearestConfig(root: string): string | undefined {
  for (const directory of upward(root)) {
    // An installed package has nothing to do with the configuration of the project that installed it.
    if (directory.endsWith(`${sep}node_modules`)) return undefined;
    const file = ["tsconfig.json", "jsconfig.json"].map((name) => join(directory, name)).find(isFile);
    if (file) return file;
  }
  return undefined;
}

/** The configuration itself or, for a solution file, the reference that holds the most inputs. */
function bestConfig(
  parseConfig: ParseConfig,
  file: string,
  inputs: Set<string>,
  seen: Set<string>,
): ParsedCommandLine {
  seen.add(file);
  const config = parseConfig(file);
  const held = ({ fileNames }: ParsedCommandLine): number =>
    fileNames.filter((name) => inputs.has(pathKey(name))).length;
  if (held(config) > 0) return config;
  return (config.projectReferences ?? [])
    .map(({ path }) => (isDirectory(path) ? join(path, "tsconfig.json") : path))
    .filter((reference) => isFile(reference) && !seen.has(reference))
    .map((reference) => bestConfig(parseConfig, reference, inputs, seen))
    .reduce((best, candidate) => (held(candidate) > held(best) ? candidate : best), config);
}

function aliasesOf({ aliases, siblings, entryPoints }: LibrarySources): Record<string, string[]> {
  const own = [...siblings, ...entryPoints].map(({ specifier, file }) => [specifier, [toPosix(file)]]);
  return { ...aliases, ...(Object.fromEntries(own) as Record<string, string[]>) };
}

/** Keeps what gives types their meaning, and swaps what TypeScript 7 removed for its most lenient twin. */
export function modernize(
  options: CompilerOptions,
  directory: string,
  aliases: Record<string, string[]> = {},
): CompilerOptions {
  const {
    baseUrl,
    pathsBasePath,
    outFile: _,
    ...kept
  } = options as CompilerOptions & Record<"baseUrl" | "pathsBasePath" | "outFile", string | undefined>;
  const base = baseUrl ?? pathsBasePath ?? directory;
  const paths = { ...aliases };
  for (const [pattern, targets] of Object.entries(options.paths ?? {}))
    paths[pattern] ??= targets.map((target) => toPosix(resolve(base, target)));
  if (baseUrl) paths["*"] = [...(paths["*"] ?? []), `${baseUrl}/*`];
  return {
    jsx: JsxEmit.Preserve,
    // Earlier compilers loaded all of @types unasked. Node's is the one that signatures use without an import.
    types: ["node"],
    ...kept,
    customConditions: conditionsOf(options),
    paths,
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    allowJs: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
    noResolve: false,
    composite: false,
    incremental: false,
    declaration: false,
    declarationMap: false,
    removeComments: false,
    isolatedDeclarations: false,
    traceResolution: false,
  };
}

/** A configuration file, and those of the project that it extends, whether or not they are there. */
export function withBases(file: string): string[] {
  const files = new Set([file]);
  for (const each of files)
    for (const base of strings(readJsonObject(each, SILENTLY)?.extends))
      if (base.startsWith("."))
        files.add(resolve(dirname(each), base.endsWith(".json") ? base : `${base}.json`));
  return [...files];
}
