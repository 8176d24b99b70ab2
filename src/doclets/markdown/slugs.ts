/** The anchor of a heading. */
export interface Slug {
  id: string;
  /** Text to add to the heading so that it gets this anchor. It is usually empty. */
  suffix: string;
  /** Whether VitePress names the heading otherwise, so that the anchor has to be written out. */
  explicit: boolean;
}

/**
 * Foresees the anchors of one page's headings, which must be given in order.
 *
 * Links lead to the anchors that GitHub and Docusaurus both make of a heading's words, since nothing else serves:
 * GitHub shows `{#id}` as text, and the link checker of Docusaurus does not see `<a id>`.
 */
export class Slugs {
  readonly #github = new Numbering();
  readonly #vitePress = new Numbering();

  add(words: string): Slug {
    let suffix = "";
    for (let number = 1; !this.#isUsable(words + suffix); number++) suffix = ` (${number})`;
    const id = this.#github.take(githubSlug(words + suffix));
    const twin = this.#vitePress.take(vitePressSlug(words + suffix));
    return { id, suffix, explicit: id !== twin || /[<&{]/.test(words) };
  }

  /**
   * Whether a heading would get a working anchor. `$` gets none, and in VitePress an earlier `_size` takes that of
   * `size`.
   */
  #isUsable(words: string): boolean {
    const slug = githubSlug(words);
    return slug !== "" && !this.#vitePress.has(this.#github.next(slug));
  }
}

/** Tells equal slugs apart as `a`, `a-1`, `a-2`. */
class Numbering {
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

export function githubSlug(words: string): string {
  return words
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, "")
    .replaceAll(" ", "-");
}

function vitePressSlug(words: string): string {
  return words
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ -/:-@[-`{-~“”‘’]+/g, "-")
    .replace(/^-|-$/g, "")
    .replace(/^\d/, "_$&")
    .toLowerCase();
}
