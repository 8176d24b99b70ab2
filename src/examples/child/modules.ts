/**
 * Loads the modules of a plan, anew for each example, so that none sees the state that another has left.
 * @module
 */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { type ExamplePlan, PROBE } from "../../model/example-plan.ts";
import { cached } from "../../support/collections.ts";
import { LIMITS } from "../../support/limits.ts";
import type { Environment } from "./environment.ts";

interface Module {
  exports: unknown;
}

type Body = (...surroundings: unknown[]) => unknown;

export class Modules {
  readonly #plan: ExamplePlan;
  readonly #environment: Environment;
  readonly #bodies = new Map<string, Body>();
  #loaded = new Map<string, Module>();
  /** The modules of a load that was too large to repeat. */
  #kept = new Map<string, Module>();
  #depth = 0;

  constructor(plan: ExamplePlan, environment: Environment) {
    this.#plan = plan;
    this.#environment = environment;
  }

  reset(): void {
    const sources = [...this.#loaded].filter(
      ([file]) => !this.#kept.has(file) && !file.includes(".tsdoc-gen."),
    );
    const size = sources.reduce((sum, [file]) => sum + this.#plan.modules[file]!.code.length, 0);
    if (size > LIMITS.freshModules || this.#kept.size > 0) this.#kept = new Map([...this.#kept, ...sources]);
    this.#loaded = new Map(this.#kept);
  }

  /** Unlike a source, an example may await at its top. */
  async runExample(file: string, probe: unknown): Promise<void> {
    await this.#run(file, probe);
  }

  #run(file: string, probe?: unknown): unknown {
    const body = cached(this.#bodies, file, () => {
      const code = this.#plan.modules[file]!.code.replace(/^#!.*/, "").replaceAll(
        "import.meta",
        "importMeta$",
      );
      // The inner function lets a module declare names such as `__dirname` itself.
      const inner = `${probe ? "async " : ""}function () {${code}\n}`;
      return runInThisContext(
        `(function (exports, require, module, __filename, __dirname, importMeta$, ${PROBE}) { return (${inner}).call(exports); })`,
        { filename: file },
      ) as Body;
    });
    const module: Module = { exports: {} };
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
    this.#loaded.set(file, module);
    try {
      return body(
        module.exports,
        (specifier: string) => this.#require(specifier, file),
        module,
        file,
        dirname(file),
        meta,
        probe,
      );
    } catch (error) {
      this.#loaded.delete(file);
      throw error;
    }
  }

  #require(specifier: string, from: string): unknown {
    const target = this.#plan.modules[from]!.imports[specifier] ?? specifier;
    if (this.#loaded.has(target)) return this.#loaded.get(target)!.exports;
    // What a module does while it loads makes no example's result a matter of chance.
    const { isUnsteady } = this.#environment;
    this.#depth++;
    try {
      if (!Object.hasOwn(this.#plan.modules, target)) return this.#requireFromNode(target, from);
      this.#run(target);
      return this.#loaded.get(target)!.exports;
    } finally {
      if (--this.#depth === 0) this.#environment.isUnsteady = isUnsteady;
    }
  }

  #requireFromNode(specifier: string, from: string): unknown {
    const require = createRequire(from);
    try {
      return require(specifier);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A package may offer itself only to `import`, and one without `exports` cannot name itself.
      if (code === "ERR_PACKAGE_PATH_NOT_EXPORTED")
        return require(fileURLToPath(import.meta.resolve(specifier, pathToFileURL(from))));
      if (code === "MODULE_NOT_FOUND" && specifier === this.#plan.name)
        return require(join(this.#plan.directory, "/"));
      throw error;
    }
  }
}
