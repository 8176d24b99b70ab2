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

/** The anchors of one page in a framework, which come from names, so that no edit elsewhere on the page changes them. */
export class NamedIds {
  readonly #members: ReadonlySet<string>;
  readonly #given = new Numbering();
  readonly #implied = new Numbering();

  /** `members` holds the names that the page's declarations will ask for. */
  constructor(members: ReadonlySet<string>) {
    this.#members = members;
  }

  /** `hasOwnIds` says that the framework also gives each heading an id of its words, which is then `implied`. */
  add(words: string, name: string | undefined, hasOwnIds: boolean): { id: string; isImplied: boolean } {
    const slug = githubSlug(words);
    let wish = name === undefined ? slug.replace(/^_+|_+$/g, "") || "heading" : spelledOut(name);
    if (name === undefined && this.#members.has(wish)) wish += "-heading";
    // An earlier heading has this id already, whatever it asked for.
    if (hasOwnIds && this.#implied.has(wish) && !this.#given.has(wish)) wish += "-member";
    let id = this.#given.take(wish);
    while (hasOwnIds && this.#implied.has(id)) id = this.#given.take(wish);
    return { id, isImplied: hasOwnIds && this.#implied.take(slug) === id };
  }
}

/** Signs that Markdown or a framework would read in an id become words, so that `value$` and `value` stay apart. */
function spelledOut(name: string): string {
  return (
    name
      .replaceAll("$", "-dollar-")
      .replace(/(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "-underscore-")
      .replace(/[^\p{L}\p{M}\p{N}_]+/gu, "-")
      .replace(/^-|-$/g, "") || "member"
  );
}
