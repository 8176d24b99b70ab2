/**
 * Turns examples, and the sources that they load, into JavaScript in memory. It is CommonJS whatever the sources are,
 * since then each example can be given modules of its own.
 * @module
 */
import { dirname } from "node:path";
import { JsxEmit, ModuleKind, ScriptTarget, type CompilerOptions } from "typescript/sync";
import type { ExamplePlan, PlannedExample } from "../../model/example-plan.ts";
import { readText, SILENTLY } from "../../sources/decode.ts";
import { isFile } from "../../sources/disk.ts";
import { isDeclarationFile, isInstalledBelow } from "../../support/paths.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { optionsForExamples } from "./check.ts";
import type { Example } from "./gather.ts";
import { instrument } from "./instrument.ts";

/** `faults` has the first complaint about each example that does not compile. */
export function* planExamples(
  reader: Reader,
  all: readonly Example[],
  faults: ReadonlyMap<Example, { message: string }[]>,
): Task<ExamplePlan> {
  const { api } = reader.loaded;
  const sources = new Map<string, string>();
  const examples = yield* inParallel(all, function* (example): Task<PlannedExample> {
    const {
      file,
      needs,
      block: { text, meta = "", place },
    } = example;
    const planned = { file, place, needs, statements: [], claims: [] };
    if (/\bno-run\b/.test(meta)) return { ...planned, skipped: "it is marked no-run" };
    if (faults.has(example))
      return { ...planned, skipped: `it does not compile: ${faults.get(example)![0]!.message}` };
    if (/@ts-expect-error|^\s*(?:export )?declare\s/m.test(text))
      return { ...planned, skipped: "it is written for the compiler alone" };
    const parsed = yield* api.createSourceFile.gen(file, text);
    const { code, ...parts } = instrument(reader, example, parsed.sourceFile);
    yield* parsed.dispose.gen();
    sources.set(file, code);
    const throws = /\bthrows\b/.test(meta)
      ? "surely"
      : /\/[/*].*(?:throw|error|reject|fail|invalid)/i.test(text)
        ? "perhaps"
        : undefined;
    return { ...planned, ...parts, ...(throws && { throws }) };
  });
  return {
    name: reader.sources.name,
    directory: reader.sources.directory,
    examples,
    modules: yield* transpileAll(reader, sources, new Set(all.map(({ file }) => file))),
  };
}

function* transpileAll(
  reader: Reader,
  examples: ReadonlyMap<string, string>,
  exampleFiles: ReadonlySet<string>,
): Task<ExamplePlan["modules"]> {
  const { loaded, sources, settings } = reader;
  const options = optionsForExamples(reader);
  const resolver = loaded.api.createModuleResolver(options);
  const modules: ExamplePlan["modules"] = {};
  const seen = new Set(exampleFiles);
  const isSource = (file: string): boolean =>
    !file.endsWith(".json") && !isInstalledBelow(sources.directory, file);

  function* targetOf(specifier: string, from: string): Task<string | undefined> {
    if (exampleFiles.has(specifier)) return specifier;
    const file = (yield* resolver.resolveModuleName.gen(specifier, dirname(from))).resolvedModule
      ?.resolvedFileName;
    if (file === undefined || !isSource(file)) return undefined;
    if (!isDeclarationFile(file)) return file;
    // Declarations stand for the JavaScript beside them or, if there is none, for the package as Node finds it.
    const twin = [".$1js", ".js", ".mjs", ".cjs"]
      .map((ending) => file.replace(/\.d\.([cm]?)ts$/, ending))
      .find(isFile);
    return twin ?? (specifier.startsWith(sources.name) ? specifier : sources.name);
  }
  for (let round = [...examples.keys()]; round.length > 0;) {
    const next = yield* inParallel(round, function* (file) {
      const text = examples.get(file) ?? readText(file, { ...SILENTLY, encoding: settings.encoding }) ?? "";
      const fileName = file.replace(/\.[cm]([jt]s)$/, ".$1");
      const { outputText } = yield* loaded.api.transpileModule.gen(text, {
        fileName,
        compilerOptions: forRunning(options),
      });
      const specifiers = [
        ...new Set(
          Array.from(outputText.matchAll(/\brequire\(\s*(["'])(.+?)\1\s*\)/g), (match) => match[2]!),
        ),
      ];
      const targets = yield* inParallel(specifiers, (specifier) => targetOf(specifier, file));
      modules[file] = {
        code: outputText,
        imports: Object.fromEntries(
          specifiers.flatMap((specifier, index) => (targets[index] ? [[specifier, targets[index]]] : [])),
        ),
      };
      return targets.filter(
        (target) =>
          target !== undefined && !seen.has(target) && seen.add(target) && isSource(target) && isFile(target),
      ) as string[];
    });
    round = next.flat();
  }
  resolver.dispose();
  return modules;
}

function forRunning({
  jsx,
  jsxImportSource,
  jsxFactory,
  jsxFragmentFactory,
  experimentalDecorators,
  useDefineForClassFields,
}: CompilerOptions): CompilerOptions {
  const kept = {
    jsxImportSource,
    jsxFactory,
    jsxFragmentFactory,
    experimentalDecorators,
    useDefineForClassFields,
  };
  return {
    ...Object.fromEntries(Object.entries(kept).filter(([, value]) => value !== undefined)),
    jsx: jsx === JsxEmit.React ? jsx : JsxEmit.ReactJSX,
    module: ModuleKind.CommonJS,
    target: ScriptTarget.ES2022,
    allowJs: true,
    removeComments: true,
  };
}
