import type { Text } from "../../model/text.ts";

/** Something that the Markdown parser must not see, and that a marker stands in for. */
export interface Slot {
  /** The original text, which is put back if the marker turns out to be inside code or an attribute. */
  source: string;
  /** Makes what the marker becomes in prose. It runs on demand, so a tag inside code is never parsed or reported. */
  expand?: () => Text;
  /** Set if it is plain text, which joins the text around it. */
  isText?: true;
}

const MARKER = /\uFDD0(\d+)\uFDD1/g;

/** The slots of one text. A slot that cannot be expanded is an HTML tag. */
export class Slots {
  readonly #slots: Slot[] = [];
  hasHtml = false;

  /** Gives the marker to put in the text. */
  add(slot: Slot): string {
    this.hasHtml ||= !slot.expand;
    return `\uFDD0${this.#slots.push(slot) - 1}\uFDD1`;
  }

  /** Gives a marker for text that must stay as it is. */
  addText(text: string): string {
    return this.add({ source: text, expand: () => [text], isText: true });
  }

  /** Whether any slot is an HTML tag that matches. */
  holdsHtml(pattern: RegExp): boolean {
    return this.hasHtml && this.#slots.some(({ source, expand }) => !expand && pattern.test(source));
  }

  /** Puts back what was written. */
  restore(text: string): string {
    return this.#slots.length === 0
      ? text
      : text.replace(MARKER, (_, index) => this.#slots[Number(index)]?.source ?? "");
  }

  /** Puts back the HTML tags only. */
  restoreHtml(text: string): string {
    return this.#restoreSome(text, (slot) => !slot.expand);
  }

  #restoreSome(text: string, isWanted: (slot: Slot) => boolean): string {
    return text.replace(MARKER, (marker, index) => {
      const slot = this.#slots[Number(index)];
      return slot && isWanted(slot) ? slot.source : marker;
    });
  }

  /** Expands the markers in a run of text, and passes the rest through `plain`. */
  expand(text: string, plain: (text: string) => Text): Text {
    if (this.#slots.length === 0) return plain(text);
    const joined = this.#restoreSome(text, (slot) => slot.isText === true);
    return joined.split(MARKER).flatMap((part, index) => {
      if (index % 2 === 0) return part === "" ? [] : plain(part);
      const slot = this.#slots[Number(part)];
      return slot?.expand?.() ?? [slot?.source ?? ""];
    });
  }
}
