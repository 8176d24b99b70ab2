/**
 * A name in a type reads as the documentation calls its target, and not as a file happened to import it.
 * @module
 */
import type { Catalog } from "../model/catalog.ts";
import { isMember, isType, mentionsOf } from "../model/entities.ts";
import type { Declaration } from "../model/project.ts";
import { groupBy } from "../support/collections.ts";
import { isBindable } from "../support/identifiers.ts";

export function useDocumentedNames(catalog: Catalog): void {
  const byName = groupBy(
    catalog.declarations.filter((each) => !isMember(each)),
    (each) => catalog.qualifiedName(each),
  );
  for (const declaration of catalog.declarations) {
    for (const mention of mentionsOf(declaration)) {
      const target = catalog.declaration(mention.target);
      if (!target || mention.text === target.name) continue;
      const named = isMember(target) ? (catalog.parent(target) as Declaration) : target;
      // A name that two declarations share would not tell them apart.
      const isAmbiguous = byName
        .get(catalog.qualifiedName(named))
        ?.some((other) => catalog.parent(other) !== catalog.parent(named));
      const isImported = target.imports?.some(({ name }) => name === target.name);
      if (!isAmbiguous && isMisnamed(mention.text, named))
        mention.text = isImported ? target.name : catalog.qualifiedName(target);
    }
  }
}

function isMisnamed(written: string, target: Declaration): boolean {
  const { name, kind, unexported, imports = [] } = target;
  const words = written.split(/[.~]/);
  // In `typeof local.key`, only a part of the text names the target.
  if (unexported || !isBindable(name) || (words.length > 1 && (!isType(target) || kind === "class")))
    return false;
  return ![name, ...imports.map((each) => each.name)].some((each) =>
    words.includes(each.split(/[.~]/).at(-1)!),
  );
}
