/**
 * The full text of declarations.
 * @module
 */
import { mentionsOf, typeText } from "../../model/entities.ts";
import type { Declaration, Entity, Signature, Type } from "../../model/project.ts";
import { badgeText } from "../../support/labels.ts";
import { badgesOf, titleBadgesOf } from "../shared/badges.ts";
import { hasText, type Described } from "../shared/comment-parts.ts";
import { usageOf } from "../shared/components.ts";
import {
  declarationParts,
  importLines,
  withoutRepeatedFields,
  type Overload,
} from "../shared/declaration-parts.ts";
import { displayName } from "../shared/grouping.ts";
import { asSeenFrom } from "../shared/inherited-members.ts";
import { repositoryUrl } from "../shared/links.ts";
import { memberRelations, type Relation } from "../shared/relations.ts";
import { wrapCode } from "../shared/wrap-code.ts";
import { CommentWriter, label } from "./comment.ts";
import type { Page } from "./page.ts";
import { codeSpan, escape, fence, link, type Markdown } from "./syntax.ts";

const LONGEST_ANCHOR = 100;

export function labelledLinks(page: Page, title: string, links: readonly Markdown[]): Markdown {
  return links.length === 0 ? "" : `${label(page.site.t(title))} ${[...new Set(links)].join(", ")}`;
}

/** A link to a type that is not documented here. */
export function foreignLink(page: Page, type: Type): Markdown {
  const [head] = type;
  return link(codeSpan(typeText(type)), typeof head === "object" ? page.toPointer(head) : undefined);
}

/** An entity's badges. "deprecated" is left out, because summaries and comments already say so. */
export function badges(page: Page, entity: Entity, all = badgesOf(entity)): Markdown {
  const words = all.filter((badge) => badge !== "deprecated");
  return words.length === 0
    ? ""
    : `*(${words.map((badge) => escape(badgeText(badge, page.site.t))).join(", ")})*`;
}

function codeBlock(lines: readonly Type[]): Markdown {
  const code = lines.filter((line) => line.length > 0).map((line) => typeText(wrapCode(line)));
  return code.length === 0 ? "" : fence(code.join("\n"), "ts");
}

/** A fence cannot hold links, so the names in a declaration's types are listed after it, less those that are `linked` already. */
function typeLinks(page: Page, declaration: Declaration, linked: ReadonlySet<string>): Markdown[] {
  return mentionsOf(declaration).flatMap((mention) => {
    const to =
      mention.target === declaration.id || linked.has(mention.text) ? undefined : page.toPointer(mention);
    return to ? [link(codeSpan(mention.text), to)] : [];
  });
}

/** How a declaration relates to others, and where it is written. */
function facts(page: Page, declaration: Declaration, relations: readonly Relation[]): Markdown[] {
  const source = repositoryUrl(declaration, page.site.catalog);
  return [
    ...relations.map(({ title, declarations, foreign = [] }) =>
      labelledLinks(page, title, [
        ...declarations.map((other) => page.link(other)),
        ...foreign.map((type) => foreignLink(page, type)),
      ]),
    ),
    labelledLinks(page, "Source", source ? [link(codeSpan(declaration.place.file), page.toUrl(source))] : []),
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
  const { catalog, flavour } = page.site;
  const isAway = page.site.pageOf(declaration) !== page.path;
  const options = { page, awayFrom: isAway ? declaration : undefined };
  const { code, described, overloads } = declarationParts(
    declaration,
    catalog,
    isAway ? page.subject : undefined,
  );
  const related = flavour
    ? [page.subject ?? [], ...relations.map(({ declarations }) => declarations)].flat()
    : [];
  const linked = new Set(related.map((other) => catalog.qualifiedName(other)));
  const text = (part: Described, at: number): Markdown[] =>
    new CommentWriter(options, at, linked).write(flavour ? withoutRepeatedFields(part, page.site) : part);
  const underHeading = (run: Overload[]): Markdown[] => {
    const { signature } = run[0]!;
    const names = signature.parameters.map(({ name }) => name).join(", ") + (run.length > 1 ? ", …" : "");
    const words = `${declaration.kind === "call" ? "" : declaration.name}(${names.replace(/^, /, "")})`;
    const heading = page.heading(level, words, undefined, overloadName(page, declaration, signature));
    for (const each of run) page.addAnchor(each.signature);
    return [heading, codeBlock(run.map((each) => each.code)), ...text(run.at(-1)!.described, level + 1)];
  };
  // If any overload has a text of its own, each gets a heading. Otherwise they share one block of code.
  const areApart = overloads.length > 1 && overloads.some((overload) => hasText(overload.described));
  const together = areApart ? [] : overloads;
  const imports = labelledLinks(page, "Import", importLines(declaration).map(codeSpan));
  const opening = [
    badges(page, declaration, declaration === page.subject ? titleBadgesOf(declaration, catalog) : undefined),
    declaration.component ? fence(usageOf(declaration), "html") : "",
    codeBlock([code, ...together.map((overload) => overload.code)]),
    flavour ? imports : "",
    declaration.attribute === undefined
      ? ""
      : labelledLinks(page, "Attribute", [codeSpan(declaration.attribute)]),
    ...text(described, level),
    ...together.flatMap((overload) => text(overload.described, level)),
  ];
  const seen = asSeenFrom(page.subject, declaration, catalog);
  const shown = flavour
    ? { ...seen, signatures: seen.signatures.map((each) => withoutRepeatedFields(each, page.site)) }
    : seen;
  const apart = (areApart ? runsOf(overloads, flavour !== undefined) : []).flatMap(underHeading);
  return [
    ...opening,
    labelledLinks(page, "Types", typeLinks(page, shown, linked)),
    flavour ? "" : imports,
    ...facts(page, declaration, relations),
    ...apart,
  ];
}

/** With `joins`, the overloads that share a text stand under one heading. That text comes with the last of them. */
function runsOf(overloads: readonly Overload[], joins: boolean): Overload[][] {
  const runs: Overload[][] = [];
  for (const overload of overloads) {
    const last = runs.at(-1)?.at(-1);
    if (joins && last?.signature.comment && !hasText(last.described)) runs.at(-1)!.push(overload);
    else runs.push([overload]);
  }
  return runs;
}

/** An overload is told from the others by the names of its parameters and, where those are alike, by their types. */
function overloadName(page: Page, declaration: Declaration, signature: Signature): string {
  const namesOf = ({ parameters }: Signature): string => parameters.map(({ name }) => name).join("-");
  const isAlike = declaration.signatures.some(
    (other) => other !== signature && namesOf(other) === namesOf(signature),
  );
  const types = isAlike ? signature.parameters.map(({ type }) => typeText(type)).join("-") : "";
  return `${anchorNameOf(page, declaration)}-${namesOf(signature) || "empty"}-${types}`.slice(
    0,
    LONGEST_ANCHOR,
  );
}

/** The anchor that a declaration has in the HTML site, less the name of the page that it stands on. */
function anchorNameOf({ site, subject, path }: Page, declaration: Declaration): string {
  const { anchor = declaration.name } = site.addresses.of(declaration);
  const isAlone = site.addresses.movedTo(path).length === 1 && site.addresses.movedTo(path)[0] === subject;
  return isAlone && declaration !== subject ? anchor.slice(anchor.indexOf(".") + 1) : anchor;
}

/** A member under its own heading, and any members that it has in turn. */
export function detail(page: Page, member: Declaration, level: number, prefix = ""): Markdown[] {
  const name = prefix + displayName(member);
  const heading = page.heading(level, name, undefined, anchorNameOf(page, member));
  page.addAnchor(member);
  // A comment may link to the anchor that the member has in the HTML site.
  page.addAnchor(page.site.addresses.of(member).anchor ?? name);
  return [
    heading,
    ...declarationBody(page, member, memberRelations(member, page.site.catalog), level + 1),
    ...member.members
      .filter((inner) => !page.site.addresses.hasPage(inner))
      .flatMap((inner) => detail(page, inner, level + 1, `${name}.`)),
  ];
}
