import { Catalog } from "../model/catalog.ts";
import type { Inventory } from "../model/inventory.ts";
import type { Library, Project } from "../model/project.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import { DIRECTIVE_TAGS } from "../model/tags.ts";
import type { Report } from "../support/diagnostic.ts";
import { describeProperties, inlineTypes, markExpanded } from "./directives.ts";
import { linkNamedOutside, linkOtherPackages } from "./external.ts";
import { relateTypes } from "./hierarchy.ts";
import { inheritComments } from "./inherit-comments.ts";
import { Finder } from "./lookup/finder.ts";
import { type KnownNames, linkNamesInCode } from "./names-in-code.ts";
import { fillOptionFields } from "./option-fields.ts";
import { dropDeprecated, dropTags, dropUndocumented } from "./prune.ts";
import { resolveLinks, resolveUnboundTypes } from "./references.ts";
import { summarize } from "./summaries.ts";
import { collectUses } from "./uses.ts";

export interface Resolving {
  facts: CompilerFacts;
  inventories: Inventory["libraries"];
  /** Tags that no output shows. */
  hiddenTags: readonly string[];
  nodeprecated?: boolean | undefined;
  onlyDocumented?: boolean | undefined;
  linkName?: readonly (readonly [name: string, url: string])[] | undefined;
  use?: boolean | undefined;
  /** Given in watch mode. */
  knownNames?: KnownNames | undefined;
  /** Gives the reporter for places in a library, or without one, in the overview of a monorepo. */
  reportIn: (library: Library | undefined) => Report;
}

/**
 * Completes the model in place. Every pass leaves alone what is already done,
 * so models that were resolved one by one can be merged and resolved again.
 */
export function resolve(project: Project, job: Resolving): Catalog {
  if (job.nodeprecated) dropDeprecated(project, job.facts);
  if (job.onlyDocumented) dropUndocumented(project, job.facts);
  const catalog = new Catalog(project);
  const finder = new Finder(catalog, job.facts);
  dropTags(catalog, job.facts, job.hiddenTags);
  const external = linkOtherPackages(catalog, job.inventories, job.linkName ?? []);
  resolveUnboundTypes(finder);
  describeProperties(catalog);
  relateTypes(catalog);
  resolveLinks(finder, external, job.reportIn);
  // With either of these options, a comment decides what exists.
  linkNamesInCode(finder, job.nodeprecated || job.onlyDocumented ? undefined : job.knownNames);
  inheritComments(catalog, job.facts, job.reportIn);
  markExpanded(catalog);
  fillOptionFields(catalog);
  inlineTypes(catalog);
  linkNamedOutside(catalog, job.linkName ?? []);
  dropTags(catalog, job.facts, DIRECTIVE_TAGS);
  summarize(catalog);
  collectUses(catalog, job.use === true);
  return catalog;
}
