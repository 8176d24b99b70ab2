import { dirname, join, resolve, sep } from "node:path";
import {
  type API,
  type CompilerOptions,
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  type ParsedCommandLine,
  ScriptTarget,
} from "typescript/sync";
import { readText } from "../../sources/decode.ts";
import { commonDirectory, isDirectory, isFile, upward } from "../../sources/disk.ts";
import { parseJsonObject } from "../../sources/json.ts";
import type { LibrarySources } from "../../sources/libraries.ts";
import { Failure, type Report } from "../../support/diagnostic.ts";
import { toPosix } from "../../support/paths.ts";

export interface ProgramInput {
  rootFiles: string[];
  compilerOptions: CompilerOptions;
}

/** Unknown and removed options and values, and a configuration without inputs: none matters to documentation. */
const HARMLESS = new Set([5023, 5024, 5025, 5102, 5108, 6046, 18002, 18003]);

/** The compiler's input for a library, from its tsconfig.json if it has one. */
export function programInput(
  api: API,
  sources: LibrarySources,
  named: string | undefined,
  report: Report,
): ProgramInput {
  const file =
    named === undefined
      ? nearestConfig(commonDirectory(sources.roots))
      : isDirectory(named)
        ? join(named, "tsconfig.json")
        : named;
  const config =
    file === undefined ? undefined : bestConfig(api, file, new Set(sources.files.map(toPosix)), new Set());
  for (const { code, text, fileName, startPosition: start } of config?.errors ?? []) {
    const place = {
      file: fileName ?? file!,
      ...(start && { line: start.line + 1, column: start.character + 1 }),
    };
    if (!HARMLESS.has(code)) report("tsconfig", text, place);
  }
  if (file !== undefined && config?.errors.every(({ code }) => HARMLESS.has(code))) checkSyntax(file, report);
  // Hand-written declaration files may declare globals that no input imports.
  const ambient =
    config?.fileNames.filter(
      (name) =>
        /\.d\.[cm]?ts$/.test(name) && !/\/(?:dist|build)\//.test(name.slice(sources.directory.length)),
    ) ?? [];
  const files = [...sources.files, ...sources.entryPoints.map((entry) => entry.file)].map(toPosix);
  return {
    rootFiles: [...new Set([...files, ...ambient])],
    compilerOptions: modernize(config?.options ?? {}, sources),
  };
}

/** Reports broken JSON in a tsconfig.json. The compiler would skip it without a word, and lose its options. */
function checkSyntax(file: string, report: Report): void {
  const text = readText(file, { report: () => {} });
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
function bestConfig(api: API, file: string, inputs: Set<string>, seen: Set<string>): ParsedCommandLine {
  seen.add(file);
  const config = api.parseConfigFile(file);
  const held = ({ fileNames }: ParsedCommandLine): number =>
    fileNames.filter((name) => inputs.has(name)).length;
  if (held(config) > 0) return config;
  return (config.projectReferences ?? [])
    .map(({ path }) => (isDirectory(path) ? join(path, "tsconfig.json") : path))
    .filter((reference) => isFile(reference) && !seen.has(reference))
    .map((reference) => bestConfig(api, reference, inputs, seen))
    .reduce((best, candidate) => (held(candidate) > held(best) ? candidate : best), config);
}

/** Keeps what gives types their meaning, and swaps what TypeScript 7 removed for its most lenient twin. */
function modernize(options: CompilerOptions, sources: LibrarySources): CompilerOptions {
  const {
    baseUrl,
    pathsBasePath,
    outFile: _,
    ...kept
  } = options as CompilerOptions & Record<"baseUrl" | "pathsBasePath" | "outFile", string | undefined>;
  const base = baseUrl ?? pathsBasePath ?? dirname(sources.directory);
  const paths: Record<string, string[]> = {};
  for (const { specifier, file } of [...sources.siblings, ...sources.entryPoints])
    paths[specifier] = [toPosix(file)];
  for (const [pattern, targets] of Object.entries(options.paths ?? {}))
    paths[pattern] ??= targets.map((target) => toPosix(resolve(base, target)));
  if (baseUrl) paths["*"] = [...(paths["*"] ?? []), `${baseUrl}/*`];
  const isNode =
    options.moduleResolution === ModuleResolutionKind.Node16 ||
    options.moduleResolution === ModuleResolutionKind.NodeNext;
  return {
    jsx: JsxEmit.Preserve,
    // Earlier compilers loaded all of @types unasked. Node's is the one that signatures use without an import.
    types: ["node"],
    ...kept,
    ...(isNode && { customConditions: [...(options.customConditions ?? []), "node"] }),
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
    isolatedDeclarations: false,
    traceResolution: false,
  };
}
