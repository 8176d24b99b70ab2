/**
 * The full text of declarations.
 * @module
 */
import { hasOwnPage, mentionsOf, typeText } from "../../model/entities.ts";
import type { Declaration, Entity, Type } from "../../model/project.ts";
import { badgesOf, titleBadgesOf } from "../shared/badges.ts";
import { hasText, type Described } from "../shared/comment-parts.ts";
import { declarationParts, importLines, type Overload } from "../shared/declaration-parts.ts";
import { displayName } from "../shared/grouping.ts";
import { asSeenFrom } from "../shared/inherited-members.ts";
import { repositoryUrl } from "../shared/links.ts";
import { memberRelations, type Relation } from "../shared/relations.ts";
import { wrapCode } from "../shared/wrap-code.ts";
import { CommentWriter, label } from "./comment.ts";
import type { Page } from "./page.ts";
import { codeSpan, fence, link, type Markdown } from "./syntax.ts";

export function labelledLinks(title: string, links: readonly Markdown[]): Markdown {
  return links.length === 0 ? "" : `${label(title)} ${[...new Set(links)].join(", ")}`;
}

/** A link to a type that is not documented here. */
export function foreignLink(page: Page, type: Type): Markdown {
  const [head] = type;
  return link(codeSpan(typeText(type)), typeof head === "object" ? page.toPointer(head) : undefined);
}

/** An entity's badges. "deprecated" is left out, because summaries and comments already say so. */
export function badges(entity: Entity, all = badgesOf(entity)): Markdown {
  const words = all.filter((badge) => badge !== "deprecated");
  return words.length === 0 ? "" : `*(${words.join(", ")})*`;
}

function codeBlock(lines: readonly Type[]): Markdown {
  const code = lines.filter((line) => line.length > 0).map((line) => typeText(wrapCode(line)));
  return code.length === 0 ? "" : fence(code.join("\n"), "ts");
}

/** A fence cannot hold links, so the names in a declaration's types are listed after it. */
function typeLinks(page: Page, declaration: Declaration): Markdown[] {
  return mentionsOf(declaration).flatMap((mention) => {
    const isHere = mention.target === declaration.id;
    const to = isHere ? undefined : page.toPointer(mention);
    return to ? [link(codeSpan(mention.text), to)] : [];
  });
}

/** How a declaration is imported, how it relates to others, and where it is written. */
function facts(page: Page, declaration: Declaration, relations: readonly Relation[]): Markdown[] {
  const source = repositoryUrl(declaration, page.site.catalog);
  return [
    labelledLinks("Import", importLines(declaration).map(codeSpan)),
    ...relations.map(({ title, declarations, foreign = [] }) =>
      labelledLinks(title, [
        ...declarations.map((other) => page.link(other)),
        ...foreign.map((type) => foreignLink(page, type)),
      ]),
    ),
    labelledLinks("Source", source ? [link(codeSpan(declaration.place.file), page.toUrl(source))] : []),
  ];
}

/**
 * Writes all that follows a declaration's heading, except its members. `level` is the level of the headings within.
 */
export function declarationBody(
  page: Page,
  declaration: Declaration,
  relations: readonly Relation[],
  level: number,
): Markdown[] {
  const { catalog, addresses } = page.site;
  const isAway = addresses.of(declaration).page !== page.path;
  const options = { page, awayFrom: isAway ? declaration : undefined };
  const { code, described, overloads } = declarationParts(
    declaration,
    catalog,
    isAway ? page.subject : undefined,
  );
  const text = (part: Described, at: number): Markdown[] => new CommentWriter(options, at).write(part);
  const underHeading = ({ signature, ...overload }: Overload): Markdown[] => {
    const names = signature.parameters.map(({ name }) => name).join(", ");
    const heading = page.heading(level, `${declaration.kind === "call" ? "" : declaration.name}(${names})`);
    page.addAnchor(signature);
    return [heading, codeBlock([overload.code]), ...text(overload.described, level + 1)];
  };
  // If any overload has a text of its own, each gets a heading. Otherwise they share one block of code.
  const areApart = overloads.length > 1 && overloads.some((overload) => hasText(overload.described));
  const [together, apart] = areApart ? [[], overloads] : [overloads, []];
  return [
    badges(declaration, declaration === page.subject ? titleBadgesOf(declaration, catalog) : undefined),
    codeBlock([code, ...together.map((overload) => overload.code)]),
    ...text(described, level),
    ...together.flatMap((overload) => text(overload.described, level)),
    labelledLinks("Types", typeLinks(page, asSeenFrom(page.subject, declaration, catalog))),
    ...facts(page, declaration, relations),
    ...apart.flatMap(underHeading),
  ];
}

/** A member under its own heading, and any members that it has in turn. */
export function detail(page: Page, member: Declaration, level: number, prefix = ""): Markdown[] {
  const name = prefix + displayName(member);
  const heading = page.heading(level, name);
  page.addAnchor(member);
  // A comment may link to the anchor that the member has in the HTML site.
  page.addAnchor(page.site.addresses.of(member).anchor!);
  return [
    heading,
    ...declarationBody(page, member, memberRelations(member, page.site.catalog), level + 1),
    ...member.members
      .filter((inner) => !hasOwnPage(inner))
      .flatMap((inner) => detail(page, inner, level + 1, `${name}.`)),
  ];
}
