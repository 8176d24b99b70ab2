/**
 * The words that pages add to an author's. The browser script shares this file.
 * @module
 */

/** The words of one language, by their English. `en|lang` holds the language's tag. */
export type Labels = Readonly<Record<string, string>>;

/** Gives a label in the site's language, with `{0}`, `{1}` and so on filled in. */
export type Translate = (label: string, ...values: (string | number)[]) => string;

/** A missing label stays English. What follows a bar only tells it from one of the same spelling. */
export function wordsFor(label: string, labels: Labels): string {
  if (Object.hasOwn(labels, label)) return labels[label]!;
  return label.includes("|") ? label.replace(/\|[a-z]+$/, "") : label;
}

export function filled(words: string, values: readonly (string | number)[]): string {
  return values.length === 0
    ? words
    : words.replace(/\{(\d)\}/g, (all, index: number) => String(values[index] ?? all));
}

export function translator(labels: Labels): Translate {
  return (label, ...values) => filled(wordsFor(label, labels), values);
}

/** A badge is known by its English, in which a version or a package may follow the word. */
export function badgeText(badge: string, t: Translate): string {
  const [, word, rest = ""] = /^(since|from) (.+)/s.exec(badge) ?? [];
  return word === undefined ? t(badge) : word === "since" ? t("since {0}", rest) : t("from {0}", rest);
}
