import { runInNewContext } from "node:vm";
import type { CommentContext } from "../comment/context.ts";
import { parseComment } from "../comment/comment.ts";
import { wholePassage } from "../comment/passage.ts";
import { wholeSection } from "../comment/sections.ts";
import { Catalog } from "../model/catalog.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import type { Declaration, Library, Project } from "../model/project.ts";
import type { Settings } from "../options/types.ts";
import { Failure, reasonOf, type Report } from "../support/diagnostic.ts";
import { withNewlines } from "../support/encoding.ts";
import { extensionName, importExtension } from "../support/extensions.ts";
import { LIMITS } from "../support/limits.ts";
import type { OwnModules } from "../support/own-modules.ts";
import { settled } from "../support/settle.ts";
import { hideAll } from "./hide.ts";
import type { Plugin, PluginContext } from "./plugin.ts";
import { renameAll } from "./rename.ts";
import { faultIn } from "./validate.ts";

export interface PluginJob {
  project: Project;
  facts: CompilerFacts;
  comments: CommentContext;
  reportIn: (library: Library | undefined) => Report;
}

/** Loads the plugins, so that a wrong name costs no compiling, and gives the function that runs them in order. */
export async function loadPlugins(
  { plugin: names = [], cwd }: Settings,
  modules: OwnModules | undefined,
): Promise<(job: PluginJob) => Promise<void>> {
  const plugins = new Map<string, Plugin>();
  for (const given of names) {
    const name = extensionName(given, cwd);
    const plugin = await importExtension("plugin", given, cwd, modules);
    if (!plugin)
      throw new Failure("usage", `there is no plugin ${name}; name a file or an installed package`);
    plugins.set(name, plugin as Plugin);
  }
  return async (job) => {
    for (const [name, plugin] of plugins) await apply(name, plugin, job);
  };
}

async function apply(
  name: string,
  plugin: Plugin,
  { project, facts, comments, reportIn }: PluginJob,
): Promise<void> {
  const hidden = new Set<Declaration>();
  const formerNames = new Map<Declaration, string>();
  let catalog = new Catalog(project);
  let parsed = 0;
  const checked = (declaration: Declaration, method: string): Declaration => {
    const isKnown = (): boolean =>
      declaration !== undefined && catalog.declaration(declaration?.id) === declaration;
    if (!isKnown()) catalog = new Catalog(project);
    if (!isKnown()) throw new TypeError(`${method}() takes one of declarations()`);
    return declaration;
  };
  const context: PluginContext = {
    declarations() {
      catalog = new Catalog(project);
      return catalog.declarations.filter(
        (each) => !catalog.lineage(each).some((above) => hidden.has(above as Declaration)),
      );
    },
    hide: (declaration) => void hidden.add(checked(declaration, "hide")),
    rename(declaration, shown) {
      if (typeof shown !== "string" || shown.trim() === "")
        throw new TypeError("rename() takes a name that is not empty");
      if (!formerNames.has(checked(declaration, "rename"))) formerNames.set(declaration, declaration.name);
      declaration.name = shown;
    },
    parse(markdown) {
      if (typeof markdown !== "string") throw new TypeError("parse() takes a string");
      // The places of links tell them apart, so each text has lines of its own.
      const passage = wholePassage(withNewlines(markdown), { file: name, line: ++parsed, column: 1 });
      parsed += markdown.split("\n").length;
      return parseComment([wholeSection(passage)], comments).body;
    },
    warn(message, declaration) {
      const report = reportIn(declaration && catalog.libraryOf(checked(declaration, "warn")));
      report("plugin-warning", `${name}: ${message}`, declaration?.place);
    },
  };

  await withinTime(name, () => plugin(project, context));
  const fault = faultIn(project);
  if (fault) throw new Failure("plugin", `the plugin ${name} left a broken model: ${fault}`);
  // Both work on the names that the sources use.
  const newNames = new Map(Array.from(formerNames.keys(), (each) => [each, each.name]));
  for (const [declaration, former] of formerNames) declaration.name = former;
  hideAll(project, hidden, facts);
  renameAll(project, newNames, facts);
}

/** Only a script's timeout can stop a loop, and only a timer the wait for a promise. */
async function withinTime(name: string, work: () => unknown): Promise<void> {
  const late = new Failure(
    "plugin",
    `the plugin ${name} did not finish within ${LIMITS.pluginTime / 1000} seconds`,
  );
  let timer: NodeJS.Timeout | undefined;
  try {
    const result: unknown = runInNewContext("work()", { work }, { timeout: LIMITS.pluginTime });
    await settled(
      Promise.race([
        result,
        new Promise((_, reject) => (timer = setTimeout(reject, LIMITS.pluginTime, late).unref())),
      ]),
      new Failure(
        "plugin",
        `the plugin ${name} never finished: it waits for a promise that nothing can settle`,
      ),
    );
  } catch (cause) {
    if (cause instanceof Failure) throw cause;
    if ((cause as { code?: unknown } | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") throw late;
    throw new Failure("plugin", `the plugin ${name} failed: ${reasonOf(cause)}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
