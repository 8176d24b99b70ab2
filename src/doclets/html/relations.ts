/**
 * Titled lists of links from one declaration to others.
 * @module
 */
import type { Declaration, Type } from "../../model/project.ts";
import { hidingMarksOf } from "../shared/badges.ts";
import type { Relation } from "../shared/relations.ts";
import type { Page } from "./page.ts";
import type { Html, RelationView } from "./views.ts";

const MOST_OPEN_LINKS = 40;

/** Leaves out the relations that are empty. */
export function relationViews(page: Page, relations: readonly Relation[]): RelationView[] {
  return relations.flatMap(({ title, declarations, foreign = [] }) => {
    const links = [
      ...declarations.map((declaration) => page.link(declaration)),
      ...foreignLinks(page, foreign),
    ];
    return links.length === 0
      ? []
      : [{ title: page.site.t(title), links, folded: links.length > MOST_OPEN_LINKS }];
  });
}

/** A link that readers can hide with what it leads to. */
export function markedLink(page: Page, member: Declaration, text: string): Html {
  const marks = hidingMarksOf(member, page.site.options)
    .map((mark) => ` data-${mark}`)
    .join("");
  return marks === "" ? page.link(member, text) : `<span${marks}>${page.link(member, text)}</span>`;
}

/** Links to types that are not documented here, without repeats. */
export function foreignLinks(page: Page, types: readonly Type[]): Html[] {
  return [...new Set(types.map((type) => `<code>${page.code(type)}</code>`))];
}
