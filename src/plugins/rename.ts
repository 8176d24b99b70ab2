import { Catalog } from "../model/catalog.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import { commentsOf, isDeclaration, mentionsOf, projectComments, reexportsOf } from "../model/entities.ts";
import type { Declaration, Entity, Project } from "../model/project.ts";
import { parseReference } from "../model/reference.ts";
import { linksOf } from "../model/rich-text.ts";
import type { Link } from "../model/text.ts";
import { relateTypes } from "../resolve/hierarchy.ts";
import { Finder } from "../resolve/lookup/finder.ts";

const WORD = /[\p{ID_Continue}$]+/gu;

/** Gives declarations their new names, in the types and the links that name them too. */
export function renameAll(
  project: Project,
  given: ReadonlyMap<Declaration, string>,
  facts: CompilerFacts,
): void {
  if (given.size === 0) return;
  const catalog = new Catalog(project);
  const names = new Map(given);
  for (const copy of catalog.declarations) {
    const name = given.get(catalog.declaration(copy.derivedFrom)!);
    if (name !== undefined && !names.has(copy)) names.set(copy, name);
  }
  const former = new Set(Array.from(names.keys(), ({ name }) => name));
  /** A text that names `target`, with the new names of that and of what holds it. */
  const respelled = (text: string, target: Entity | undefined): string => {
    const lineage = target ? catalog.lineage(target).filter(isDeclaration) : [];
    return text.replace(WORD, (word) => names.get(lineage.findLast(({ name }) => name === word)!) ?? word);
  };

  // A link may name an inherited member, and a member still replaces the one that it had the name of.
  relateTypes(catalog, facts);
  for (const type of catalog.declarations) {
    const replaced = type.members.flatMap((member) =>
      names.get(member) === names.get(catalog.declaration(member.overrides)!) ? [] : (member.overrides ?? []),
    );
    if (replaced.length > 0) type.masks = [...(type.masks ?? []), ...replaced];
  }
  const finder = new Finder(catalog, facts);
  const references = new Map<Link, string>();
  for (const from of [undefined, ...catalog.entities]) {
    for (const link of linksOf(from ? commentsOf(from) : projectComments(project))) {
      const reference =
        link.reference.match(WORD)?.some((word) => former.has(word)) && parseReference(link.reference);
      const result = reference && finder.find(reference, from, link);
      if (result && result.kind === "found" && !references.has(link))
        references.set(link, respelled(link.reference, result.entity));
    }
    const mentions = from
      ? [...reexportsOf(from).map(({ source }) => source), ...(isDeclaration(from) ? mentionsOf(from) : [])]
      : [];
    for (const mention of mentions) mention.text = respelled(mention.text, catalog.get(mention.target));
  }
  for (const [link, reference] of references) link.reference = reference;
  for (const [declaration, name] of names) declaration.name = name;
}
