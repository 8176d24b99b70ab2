/**
 * The places in a text that a `#fragment` can name, as GitHub names them.
 * @module
 */
import { isHeading, nodesIn, plainText } from "./rich-text.ts";
import type { Text } from "./text.ts";

export function githubSlug(words: string): string {
  return words
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, "")
    .replaceAll(" ", "-");
}

/** The anchor that a heading with these words asks for. */
export function headingSlug(words: string): string {
  return githubSlug(words.trim().replace(/\s/g, " "));
}

/** Tells equal slugs apart as `a`, `a-1`, `a-2`. */
export class Numbering {
  readonly #repeats = new Map<string, number>();

  has(id: string): boolean {
    return this.#repeats.has(id);
  }

  next(slug: string): string {
    let id = slug;
    for (let number = this.#repeats.get(slug) ?? 1; this.has(id); number++) id = `${slug}-${number}`;
    return id;
  }

  take(slug: string): string {
    const id = this.next(slug);
    if (id !== slug) this.#repeats.set(slug, this.#repeats.get(slug)! + 1);
    this.#repeats.set(id, 1);
    return id;
  }
}

/**
 * Makes the search for the anchor that a fragment means. GitHub also takes one in other letter case or with its own
 * prefix, and leaves a hyphen where a heading starts or ends with an image.
 */
export function anchorFinder(anchors: readonly string[]): (fragment: string) => string | undefined {
  const loosely = (name: string): string => name.toLowerCase().replace(/^(?:user-content)?-+|(?<!-)-+$/g, "");
  const exact = new Set(anchors);
  const loose = new Map(anchors.toReversed().map((anchor) => [loosely(anchor), anchor]));
  return (fragment) => (exact.has(fragment) ? fragment : loose.get(loosely(fragment)));
}

/** The ids that the author gave, and the slugs of the headings. */
export function anchorsOf(text: Text): string[] {
  const numbering = new Numbering();
  return nodesIn(text).flatMap((node) => {
    if (node.kind !== "markup") return [];
    const slug = isHeading(node) ? headingSlug(plainText(node.children)) : "";
    return [node.attributes?.id ?? "", slug && numbering.take(slug)].filter((anchor) => anchor !== "");
  });
}
