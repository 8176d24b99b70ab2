import type { Slots } from "./slots.ts";

/** `[label]: word` would be taken for the definition of a link, and vanish, though the word is no address. */
const FALSE_DEFINITION =
  /(?<=^[ \t>*+-]{0,20}\[(?!\^)[^[\]\n]{1,200}\]):(?!\s{0,80}\S{0,200}(?:[/#]|\w[.:]\w))/gm;
/** marked ends a paragraph, a list or a table at a line that starts like HTML. Real HTML is a marker by now. */
const FALSE_HTML = /<(?<=^[ \t>*+\d.)-]{0,80}<)(?=[!?]|\/?[a-z][a-z\d]*(?:[\s>]|\/>|$))/gim;
const DELIMITER_ROW = /^[ \t>]*[|:-][ \t|:-]*$/;

/** Replaces with markers the signs that the author meant as text, but that Markdown would read as syntax. */
export function protect(text: string, slots: Slots): string {
  const keep = (sign: string): string => slots.addText(sign);
  let kept = text;
  if (text.includes("]:")) kept = kept.replace(FALSE_DEFINITION, keep);
  if (text.includes("<")) kept = kept.replace(FALSE_HTML, keep);
  if (text.includes("](") || text.includes("][")) kept = keepDeepBrackets(kept, keep);
  // An asterisk within a word, as in `width*height`, means multiplication.
  if (text.includes("*")) kept = kept.replace(/(?<=[a-z\d])\*(?=[a-z\d])/gi, keep);
  // `*` and `_` inside a web address are part of it. Those at its end are left, since they may close emphasis.
  if (text.includes("://"))
    kept = kept.replace(/:\/\/[^\s()[\]<>`\\]+/g, (url) =>
      url.replace(/(?<=[/=.-])[*_]{1,3}(?=[a-z\d])/gi, keep),
    );
  return text.includes("|") ? keepExtraCells(kept, keep) : kept;
}

/**
 * marked sees no link in `[f([a[, b[, c]]])](#f)`, whose brackets nest too deep for it. A pair around two more levels
 * can only be text unless an address follows it, so it is hidden.
 */
function keepDeepBrackets(text: string, keep: (sign: string) => string): string {
  const open: { at: number; levels: number }[] = [];
  const hidden = new Set<number>();
  for (const { 0: sign, index } of text.matchAll(/\\.|[[\]]|\n\n/g)) {
    if (sign === "\n\n") open.length = 0;
    else if (sign === "[") open.push({ at: index, levels: 0 });
    else if (sign === "]" && open.length > 0) {
      const { at, levels } = open.pop()!;
      if (levels >= 2 && !/[([]/.test(text.charAt(index + 1))) hidden.add(at).add(index);
      const outer = open.at(-1);
      if (outer) outer.levels = Math.max(outer.levels, levels + 1);
    }
  }
  return hidden.size === 0
    ? text
    : text.replace(/[[\]]/g, (sign, at) => (hidden.has(at) ? keep(sign) : sign));
}

/** A table drops the cells that its header has no column for, so they join the last one. */
function keepExtraCells(text: string, keep: (sign: string) => string): string {
  let columns = Infinity;
  return text
    .split("\n")
    .map((line, index, lines) => {
      if (line.trim() === "") columns = Infinity;
      if (columns === Infinity) {
        if (DELIMITER_ROW.test(line) && /[|:]/.test(line) && lines[index - 1]?.trim())
          columns = line.match(/-+/g)?.length ?? Infinity;
        return line;
      }
      let bars = /^[ \t>]*\|/.test(line) ? -1 : 0;
      const last = line.trimEnd().length - 1;
      return line.replace(/(?<!\\)\|/g, (bar, at) => (++bars < columns || at === last ? bar : keep(bar)));
    })
    .join("\n");
}
