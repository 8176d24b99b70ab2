import { LIMITS } from "../../support/limits.ts";
import { PastLimit } from "../past-limit.ts";

/** Matches a sign that may open emphasis. An escaped sign cannot, and nor can an underscore within a word. */
const EMPHASIS = /(?<!(?<!\\)\\)(?:[*~]|(?<![a-zA-Z\d])_)/g;
const OTHER_OPENER = /[[<]|`+/g;
const LIST_ITEM = /^ *(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/;
const QUOTED = /^ {0,3}>/;

/** Reading a character as part of a block takes about this many times as long as passing it in a search. */
const BLOCK_WEIGHT = 20;

/**
 * Counts the shapes on which marked takes quadratic time, before it reads them, and throws `PastLimit` at too many.
 * One budget serves a whole text, so that many paragraphs just below a limit cannot add up to a long wait.
 */
export class Budget {
  /** The share that is used, from 0 to 1. */
  #spent = 0;

  /** From each opening sign, marked may search the rest of the paragraph for the closing one. */
  chargeParagraph(source: string): void {
    const emphasis = count(source, EMPHASIS);
    this.#spend((emphasis / LIMITS.emphasisSigns) ** 2, "too many signs of emphasis in a paragraph");
    const searched = (emphasis + count(source, OTHER_OPENER)) * source.length;
    this.#spend(searched / LIMITS.rereading, "too much markup in a paragraph");
  }

  chargeBlocks(source: string): void {
    this.chargeRereading(source.length * BLOCK_WEIGHT);
    if (!source.includes("\n")) return;
    const lines = source.split("\n");
    this.#chargeListItems(lines);
    if (source.includes(">")) this.#chargeQuotes(lines);
  }

  /** marked fills each short row of a table up to the header's width, so a small text can make millions of cells. */
  chargeEmptyCell(): void {
    this.#spend(1 / LIMITS.emptyCells, "too many empty table cells");
  }

  chargeRereading(characters: number): void {
    this.#spend(characters / LIMITS.rereading, "blocks that are too long or too intricate");
  }

  /** For each line that continues a list item, marked may go over the item so far. */
  #chargeListItems(lines: readonly string[]): void {
    let item: { indent: number; lines: number } | undefined;
    for (const [index, line] of lines.entries()) {
      const indent = line.search(/[^ ]/);
      if (indent < 0) continue;
      if (LIST_ITEM.test(line) && (!item || indent < item.indent + 2)) item = { indent, lines: 0 };
      else if (/^\S/.test(line) && lines[index - 1] === "") item = undefined;
      else if (item && !LIST_ITEM.test(line)) this.#chargeContinuation(++item.lines);
    }
  }

  /** A line may continue a quote without a `>`. After each run of such lines, marked may read the whole quote again. */
  #chargeQuotes(lines: readonly string[]): void {
    let quote: { runs: number; lines: number; length: number } | undefined;
    for (const [index, line] of lines.entries()) {
      if (line === "") quote = undefined;
      else if (QUOTED.test(line)) quote ??= { runs: 0, lines: 0, length: 0 };
      else if (quote) {
        this.#chargeContinuation(++quote.lines);
        if (QUOTED.test(lines[index - 1]!)) {
          quote.runs++;
          this.chargeRereading(quote.length * BLOCK_WEIGHT);
        }
      }
      if (!quote) continue;
      quote.length += line.length + 1;
      this.chargeRereading(quote.runs * (line.length + 1) * BLOCK_WEIGHT);
    }
  }

  /** Charges for the `nth` line, so that the lines of one block together cost the square of their number. */
  #chargeContinuation(nth: number): void {
    this.#spend((2 * nth - 1) / LIMITS.continuationLines ** 2, "too many lines in a list item or a quote");
  }

  #spend(share: number, excess: string): void {
    this.#spent += share;
    if (this.#spent > 1) throw new PastLimit(`the Markdown has ${excess}`);
  }
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
