import { githubSlug, Numbering } from "../../model/anchors.ts";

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

function vitePressSlug(words: string): string {
  return words
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ -/:-@[-`{-~“”‘’]+/g, "-")
    .replace(/^-|-$/g, "")
    .replace(/^\d/, "_$&")
    .toLowerCase();
}
