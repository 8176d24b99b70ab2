import { Catalog } from "../model/catalog.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import type { Inventory } from "../model/inventory.ts";
import type { Library, Project } from "../model/project.ts";
import { tagsWhere } from "../model/tags.ts";
import type { Report } from "../support/diagnostic.ts";
import { describeProperties, inlineTypes, markExpanded } from "./directives.ts";
import { linkNamedOutside, linkOtherPackages } from "./external.ts";
import { relateTypes } from "./hierarchy.ts";
import { inheritComments } from "./inherit-comments.ts";
import { Finder } from "./lookup/finder.ts";
import { linkNamesInCode, type KnownNames } from "./names-in-code.ts";
import { useDocumentedNames } from "./names.ts";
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
  /** The libraries in which what has no comment is left out. */
  onlyDocumented?: readonly Library[];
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
  const { facts, linkName = [], onlyDocumented = [] } = job;
  // These two decide what exists, so they come before the catalog.
  if (job.nodeprecated) dropDeprecated(project, facts);
  if (onlyDocumented.length > 0) dropUndocumented(project, onlyDocumented, facts);
  const catalog = new Catalog(project);
  const finder = new Finder(catalog, facts);
  // A tag that is never shown must not have its links reported.
  dropTags(catalog, facts, job.hiddenTags);
  // These two give the names in types their last targets.
  const external = linkOtherPackages(catalog, job.inventories, linkName);
  resolveUnboundTypes(finder);
  // Both of these need those targets.
  useDocumentedNames(catalog);
  relateTypes(catalog, facts);
  // A text is moved to its member before its links are looked up from there.
  describeProperties(catalog);
  // A link may name an inherited member, so types are related first.
  resolveLinks(finder, external, job.reportIn);
  // The names of an earlier build do not hold if a comment decides what exists.
  linkNamesInCode(finder, job.nodeprecated || onlyDocumented.length > 0 ? undefined : job.knownNames);
  // Texts are copied once their links are resolved, so that those mean what they did where they were written.
  inheritComments(catalog, facts, job.reportIn);
  // Fields copy the members' complete comments.
  markExpanded(catalog);
  fillOptionFields(catalog);
  // These two change types, those of the new fields too.
  inlineTypes(catalog);
  linkNamedOutside(catalog, linkName);
  // Every directive has been obeyed by now.
  dropTags(
    catalog,
    facts,
    tagsWhere(({ role }) => role === "directive"),
  );
  // These two only read the finished comments and types.
  summarize(catalog);
  collectUses(catalog, job.use === true);
  return catalog;
}
