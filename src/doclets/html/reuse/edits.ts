/**
 * Compares the models of two builds of watch mode.
 * @module
 */
import { findTag, isDeclaration, mainComments } from "../../../model/entities.ts";
import type { Entity, Source } from "../../../model/project.ts";
import type { Comment, Id } from "../../../model/text.ts";
import { badgesOf, categoriesOf } from "../../shared/grouping.ts";
import type { SiteBase } from "../../shared/site-base.ts";

/** What a file shows of the model, or what an edit has changed of it. A source file is known by its name. */
export interface Texts {
  /** First sentences, with the reasons for deprecation. */
  summaries: Set<Id>;
  /** Whole comments, and the lines that links to the source lead to. */
  details: Set<Id>;
}

type Model = SiteBase & { lines: readonly number[] };

/** The texts that differ. It gives nothing if more than texts differ, since any page may then be another. */
export function editedTexts(before: Model, after: Model): Texts | undefined {
  const details = new Set<Id>();
  /** `id` is that of the entity or the guide that the values belong to. */
  const differsAtMostInText = (key: string, was: unknown, is: unknown, id: Id): boolean => {
    switch (key) {
      case "comment":
      case "summary":
      case "place":
        // The places of comments tell which overloads share one.
        if (!isSame(was, is) || !isSame((was as Comment)?.place, (is as Comment)?.place)) details.add(id);
        return true;
      case "sources":
        return everyPair(was, is, (_, a, b) => {
          if (!isSame(a, b)) details.add((b as Source)?.file);
          return isSame({ ...(a as Source), text: "" }, { ...(b as Source), text: "" });
        });
      // These hold texts that are shown on other pages than their owner's.
      case "reexports":
      case "framing":
        return isSame(was, is);
      // No page that is kept shows these.
      case "assets":
      case "coverage":
        return true;
      default:
        return everyPair(was, is, differsAtMostInText, (is as Partial<Entity>)?.id ?? id);
    }
  };
  if (!differsAtMostInText("", before.project, after.project, "")) return undefined;

  const summaries = new Set<Id>();
  for (const id of details) {
    const [was, is] = [before.catalog.get(id), after.catalog.get(id)];
    if (!was || !is) continue;
    if (!isSame(marksOf(was), marksOf(is))) return undefined;
    if (!isSame(briefOf(was), briefOf(is))) summaries.add(id);
  }
  for (const [index, line] of after.lines.entries())
    if (line !== before.lines[index]) details.add(after.catalog.declarations[index]!.id);
  return { summaries, details };
}

/** What a comment decides besides its own text: where an entity is listed, and how it is flagged there. */
function marksOf(entity: Entity): unknown[] {
  return [
    badgesOf(entity),
    categoriesOf(entity),
    findTag(entity, "since")?.body,
    findTag(entity, "deprecated") !== undefined,
    isDeclaration(entity) || entity.comment !== undefined,
  ];
}

function briefOf(entity: Entity): unknown[] {
  const tags = mainComments(entity).flatMap((comment) => comment.tags);
  return [entity.summary, tags.filter(({ name }) => name === "deprecated")];
}

/** Whether two values are equal but for the places within them. */
function isSame(a: unknown, b: unknown): boolean {
  return everyPair(a, b, isSameUnlessPlace);
}

function isSameUnlessPlace(key: string, a: unknown, b: unknown): boolean {
  return key === "place" || isSame(a, b);
}

/** Tests those fields or items of two values that are not identical. Two primitives pass only if they are. */
function everyPair(
  a: unknown,
  b: unknown,
  test: (key: string, a: unknown, b: unknown, id: Id) => boolean,
  id: Id = "",
): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < a.length; index++)
      if (a[index] !== b[index] && !test("", a[index], b[index], id)) return false;
    return a.length === b.length;
  }
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in left) if (left[key] !== right[key] && !test(key, left[key], right[key], id)) return false;
  for (const key in right) if (!(key in left) && !test(key, undefined, right[key], id)) return false;
  return true;
}
