import { append, indexAt } from "../support/collections.ts";

/** A stretch of a comment that is not plain Markdown. */
export interface Span {
  /** `code` is a fence or a code span, and `unclosed` an inline tag that lacks its brace. */
  kind:
    | "code"
    | "code-element"
    | "pre"
    | "math"
    | "inline-tag"
    | "unclosed"
    | "brackets"
    | "html"
    | "html-comment"
    | "escape"
    | "at";
  start: number;
  end: number;
}

const FENCE = /(`{3,}(?=[^`\n]*$)|~{3,})/my;
const HTML_TAG =
  /<\/?[a-z][a-z\d]{0,15}(?:\s+[a-z_:][\w:.-]*(?:\s*=\s*(?:"[^"<]{0,20000}"|'[^'<]{0,20000}'|[^\s"'<>`]+))?){0,30}\s*\/?>/iy;

/** Matches `[[Name]]` and `[[Name|label]]`, which is how links were written for TypeDoc before 0.24. */
const DOUBLE_BRACKETS =
  /(?<![\w$\])])\[\[(`?)[A-Za-z_$][\w$.#]{0,200}(?:\(\))?\1(?: ?\|[^[\]\n]{1,200})?\]\](?![([])/y;
/** Matches `$$` at the start of a line, up to `$$` at the end of one. */
const DISPLAYED_MATH = /(?<=^[ \t>]{0,40}(?:[-*+] )?)\$\$(?=[^$])(?:[^$]|\$(?!\$)){1,10000}\$\$(?=[ \t]*$)/my;
/**
 * Matches a formula within a line. Its dollar signs hug it and stand apart from the words around it, which those of
 * `$5 and $6`, `$ZodType`, `${a}${b}` and `"$" or "$"` do not.
 */
const INLINE_MATH =
  /(?<![^\s(*_|>\x80-\uffff])(?:\$`[^`\n]{1,1000}`\$|(\$\$?)(?![\s"'),.\]/])(?:[^$`\\\n]|\\.){1,1000}(?<![\s([/])\1)(?![^\s.,;:!?)\]*_|<'"\x80-\uffff-])/y;

/**
 * Finds the spans of a text, left to right, so that nothing inside code is taken for a tag.
 * Closers are looked up in tables that are built once, which keeps long runs of openers linear.
 */
export class Scanner {
  readonly #text: string;
  readonly #markdown: boolean;
  #braces: Map<number, number> | undefined;
  #backticks: Map<number, number[]> | undefined;
  readonly #found = new Map<RegExp, number>();

  constructor(text: string, markdown: boolean) {
    this.#text = text;
    this.#markdown = markdown;
  }

  spans(): Span[] {
    const spans: Span[] = [];
    const trigger = this.#markdown ? /[\\`<@$]|\{@|~~~|\[\[/g : /[<@]|\{@/g;
    for (let match; (match = trigger.exec(this.#text));) {
      const span = this.#spanAt(match.index);
      if (typeof span === "number") trigger.lastIndex = span;
      else {
        spans.push(span);
        trigger.lastIndex = span.end;
      }
    }
    return spans;
  }

  /** Gives the span that starts at `start`. If there is none, gives the offset at which the scan continues. */
  #spanAt(start: number): Span | number {
    switch (this.#text[start]) {
      case "\\":
        return start + 2;
      case "@":
        return this.#text[start + 1] === "@" && /^\s?$/.test(this.#text[start - 1] ?? "")
          ? { kind: "escape", start, end: start + 2 }
          : { kind: "at", start, end: start + 1 };
      case "{":
        return this.#inlineTag(start);
      case "[":
        DOUBLE_BRACKETS.lastIndex = start;
        return DOUBLE_BRACKETS.test(this.#text)
          ? { kind: "brackets", start, end: DOUBLE_BRACKETS.lastIndex }
          : start + 2;
      case "$":
        return this.#math(start);
      case "<":
        return this.#html(start);
      default:
        return this.#fence(start) ?? this.#codeSpan(start);
    }
  }

  #inlineTag(start: number): Span | number {
    if (!/[a-z]/i.test(this.#text[start + 2] ?? "")) return start + 2;
    const close = this.closingBrace(start);
    return close === undefined
      ? { kind: "unclosed", start, end: start + 2 }
      : { kind: "inline-tag", start, end: close + 1 };
  }

  closingBrace(open: number): number | undefined {
    if (!this.#braces) {
      this.#braces = new Map();
      const stack: number[] = [];
      for (const { 0: brace, index } of this.#text.matchAll(/[{}]/g)) {
        if (brace === "{") stack.push(index);
        else if (stack.length > 0) this.#braces.set(stack.pop()!, index);
      }
    }
    return this.#braces.get(open);
  }

  #math(start: number): Span | number {
    for (const pattern of [DISPLAYED_MATH, INLINE_MATH]) {
      pattern.lastIndex = start;
      const [formula] = pattern.exec(this.#text) ?? [];
      const end = start + (formula?.length ?? 0);
      if (formula && !formula.includes("{@") && end <= this.#next(PARAGRAPH_END, start))
        return { kind: "math", start, end };
    }
    return start + 1;
  }

  #html(start: number): Span | number {
    if (this.#text.startsWith("<!--", start)) {
      const close = this.#next(COMMENT_END, start);
      return close === Infinity ? start + 4 : { kind: "html-comment", start, end: close + 3 };
    }
    HTML_TAG.lastIndex = start;
    const tag = HTML_TAG.exec(this.#text)?.[0];
    if (!tag) return start + 1;
    const end = start + tag.length;
    const close = /^<pre\b/i.test(tag) ? this.#next(PRE_END, end) : Infinity;
    if (close < Infinity) return { kind: "pre", start, end: close + "</pre>".length };
    if (
      this.#markdown &&
      /^<code>/i.test(tag) &&
      this.#next(CODE_END, end) < this.#next(PARAGRAPH_END, start)
    )
      return { kind: "code-element", start, end: this.#next(CODE_END, end) + "</code>".length };
    return { kind: "html", start, end };
  }

  #fence(start: number): Span | undefined {
    const before = this.#text.slice(Math.max(0, start - 40), start);
    if (!/(?:^|\n)[ \t>]*(?:(?:[-*+]|\d+[.)]|@\w+)[ \t]+)?$/.test(before)) return undefined;
    FENCE.lastIndex = start;
    const fence = FENCE.exec(this.#text)?.[0];
    if (!fence) return undefined;
    const closer = new RegExp(`^[ \\t>]*${fence[0]}{${fence.length},}[ \\t]*$`, "gm");
    closer.lastIndex = start + fence.length;
    return { kind: "code", start, end: closer.test(this.#text) ? closer.lastIndex : this.#text.length };
  }

  #codeSpan(start: number): Span | number {
    const character = this.#text[start];
    let end = start;
    while (this.#text[end] === character) end++;
    if (character !== "`") return end;
    if (!this.#backticks) {
      this.#backticks = new Map();
      for (const run of this.#text.matchAll(/`+/g)) append(this.#backticks, run[0].length, run.index);
    }
    const runs = this.#backticks.get(end - start) ?? [];
    const before = indexAt(runs, start);
    const close = runs[runs[before]! > start ? before : before + 1] ?? Infinity;
    return close < this.#next(PARAGRAPH_END, start) ? { kind: "code", start, end: close + end - start } : end;
  }

  /** The next match at or after `from`. The answer is remembered, since spans are asked for in order. */
  #next(pattern: RegExp, from: number): number {
    if ((this.#found.get(pattern) ?? -1) < from) {
      pattern.lastIndex = from;
      this.#found.set(pattern, pattern.exec(this.#text)?.index ?? Infinity);
    }
    return this.#found.get(pattern)!;
  }
}

const COMMENT_END = /-->/g;
const CODE_END = /<\/code>/gi;
const PRE_END = /<\/pre>/gi;
/** A code span cannot reach past this, so that a stray backtick does not hide the tags on later lines. */
const PARAGRAPH_END = /\n[ \t]*(?:\n|@[a-zA-Z]+\s|```)/g;
