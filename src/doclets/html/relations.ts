/**
 * Titled lists of links from one declaration to others.
 * @module
 */
import type { Declaration, Entity } from "../../model/project.ts";
import { alphabetical, groupBy } from "../../support/collections.ts";
import type { Page } from "./page.ts";
import type { Html, RelationView } from "./views.ts";

const MOST_OPEN_LINKS = 40;

export function relation(title: string, links: Html[]): RelationView[] {
  return links.length === 0 ? [] : [{ title, links, folded: links.length > MOST_OPEN_LINKS }];
}

export function linksTo(page: Page, entities: readonly Entity[]): Html[] {
  return alphabetical(entities, (entity) => page.site.catalog.qualifiedName(entity)).map((entity) =>
    page.link(entity),
  );
}

const USE_TITLES = {
  extended: "Extended by",
  held: "Held by",
  accepted: "Accepted by",
  returned: "Returned by",
};

export function usesOf(page: Page, { uses = [] }: Declaration): RelationView[] {
  const byRole = groupBy(uses, ({ role }): string => role);
  return Object.entries(USE_TITLES).flatMap(([role, title]) =>
    relation(title, linksTo(page, page.site.catalog.all(byRole.get(role)?.map(({ by }) => by)))),
  );
}
