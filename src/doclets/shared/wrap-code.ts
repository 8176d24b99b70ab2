import type { Code, CodeToken } from "./code.ts";

/** Brackets and what is between them, split at its commas or semicolons. */
interface Group {
  open: string;
  items: Item[][];
  close: string;
  length: number;
}
type Item = CodeToken | Group;

const WIDTH = 84;
const INDENT = "  ";
const DEEPEST_GROUP = 30;
/** Alternatives this short, such as `undefined`, stay beside the brackets of a long one. */
const SHORT = 32;
/** The signs that come just before a type. */
const LEADS: readonly Item[] = [": ", " = ", " => "];
/**
 * Matches a string, an operator, a separator or a bracket. A template literal can span several tokens, so only its
 * backticks are matched.
 */
const SIGN = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`| => | [|&?:=] |[,;:] |\{ | \}|[()[\]<>\n])/;
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["<", ">"],
  ["{ ", " }"],
]);

const isGroup = (item: Item): item is Group => typeof item === "object" && "items" in item;
const lengthOf = (item: Item): number =>
  typeof item === "string" || isGroup(item) ? item.length : item.text.length;
const total = (items: readonly Item[]): number => items.reduce((sum, item) => sum + lengthOf(item), 0);

const isClause = (item: Item): boolean =>
  typeof item === "object" &&
  "role" in item &&
  item.role === "keyword" &&
  /^(?:extends|implements)$/.test(item.text);

/** Splits a list before each item for which `starts` is true. */
function splitBefore(items: readonly Item[], starts: (item: Item) => boolean): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (starts(item)) parts.push([]);
    parts.at(-1)!.push(item);
  }
  return parts;
}

/** Breaks code that is too long for a line: parameters one to a line, and then the types within as far as needed. */
export function wrapCode(code: Code): Code {
  if (total(code) <= WIDTH) return code;
  const writer = new Writer();
  const items = parse(code);
  for (let start = 0; start < items.length;) {
    const end = items.indexOf("\n", start) + 1 || items.length;
    writer.sequence(items.slice(start, end), "");
    start = end;
  }
  return writer.code;
}

function parse(code: Code): Item[] {
  const root: Group = { open: "", items: [[]], close: "", length: 0 };
  const open = [root];
  let inTemplate = false;
  const close = (sign: string): void => {
    const group = open.pop()!;
    group.close = sign;
    group.length = group.open.length + sign.length + total(group.items.flat());
  };
  for (const atom of code.flatMap((token): Code =>
    typeof token === "string" ? token.split(SIGN).filter(Boolean) : [token],
  )) {
    const group = open.at(-1)!;
    const sign = typeof atom === "string" && !inTemplate ? atom : "";
    if (atom === "`") inTemplate = !inTemplate;
    if (CLOSERS.has(sign) && open.length < DEEPEST_GROUP) {
      open.push({ open: sign, items: [[]], close: "", length: 0 });
      group.items.at(-1)!.push(open.at(-1)!);
    } else if (sign === CLOSERS.get(group.open)) close(sign);
    else {
      group.items.at(-1)!.push(inTemplate && typeof atom === "string" ? { text: atom } : atom);
      if ((sign === ", " || sign === "; ") && group !== root) group.items.push([]);
    }
  }
  while (open.length > 1) close("");
  return root.items[0]!;
}

class Writer {
  readonly code: Code = [];
  #column = 0;

  #write(item: Item): void {
    if (isGroup(item)) for (const part of [item.open, ...item.items.flat(), item.close]) this.#write(part);
    else {
      this.code.push(item);
      this.#column = item === "\n" ? 0 : this.#column + lengthOf(item);
    }
  }

  #newLine(indent: string): void {
    const last = this.code.at(-1);
    if (typeof last === "string") this.code[this.code.length - 1] = last.trimEnd();
    this.code.push(`\n${indent}`);
    this.#column = indent.length;
  }

  #fits(length: number): boolean {
    return this.#column + length <= WIDTH;
  }

  /** Writes items that may be broken before the loosest operator among them. */
  sequence(items: readonly Item[], indent: string): void {
    if (this.#fits(total(items))) return items.forEach((item) => this.#write(item));
    if (items.some(isClause)) return this.#clauses(items, indent);
    // A value goes on a line of its own before the type in front of it is broken.
    const typed = items.slice(0, items.indexOf(" = ") + 1);
    const value = items.slice(typed.length);
    if (
      typed.includes(": ") &&
      this.#fits(total(typed)) &&
      indent.length + INDENT.length + total(value) <= WIDTH
    ) {
      this.#part(typed, indent);
      this.#newLine(indent + INDENT);
      return this.#part(value, indent + INDENT);
    }
    const operator = [" ? ", " | ", " & "].find((sign) => items.includes(sign));
    const end = operator ? items.indexOf(operator) : items.length;
    const start = items.slice(0, end).findLastIndex((item) => LEADS.includes(item)) + 1;
    const [lead, type] = [items.slice(0, start), items.slice(start)];

    this.#part(lead, indent, total(type));
    if (this.#fits(total(type))) this.#part(type, indent);
    else if (operator === " ? ") this.#conditional(type, indent, lead.length > 0);
    else if (operator) this.#alternatives(type, operator, indent, lead.length > 0);
    else {
      const opening = type.findIndex(isGroup);
      const movesDown =
        lead.length > 0 && !this.#fits(total(opening < 0 ? type : type.slice(0, opening)) + 1);
      if (movesDown) this.#newLine(indent + INDENT);
      this.#part(type, movesDown ? indent + INDENT : indent);
    }
  }

  /**
   * Writes the head of a class or interface. Each clause starts a line, unless the line holds only a closing bracket.
   */
  #clauses(items: readonly Item[], indent: string): void {
    const [head, ...clauses] = splitBefore(items, isClause);
    this.#part(head!, indent);
    for (const clause of clauses) {
      const followsBracket = this.#column <= indent.length + "> ".length;
      if (!followsBracket) this.#newLine(indent + INDENT);
      const [first, ...others] = splitBefore(clause, (item) => item === ", ");
      this.#part(first!, followsBracket ? indent : indent + INDENT);
      for (const [comma, ...type] of others) {
        this.#write(comma!);
        if (!this.#fits(total(type))) this.#newLine(indent + INDENT + INDENT);
        this.#part(type, indent + INDENT + INDENT);
      }
    }
  }

  /** Writes a conditional type. One within a true branch is indented further; a chain of false branches is not. */
  #conditional(items: readonly Item[], indent: string, hasLead: boolean): void {
    const base = hasLead ? indent + INDENT : indent;
    const [condition, ...branches] = splitBefore(items, (item) => item === " ? " || item === " : ");
    if (hasLead) this.#newLine(base);
    this.#part(condition!, base);
    let open = 0;
    for (const [sign, ...branch] of branches) {
      if (sign === " ? ") open++;
      const inner = base + INDENT.repeat(Math.min(Math.max(open, 1), DEEPEST_GROUP));
      if (sign === " : ") open--;
      this.#newLine(inner);
      this.#write(sign === " ? " ? "? " : ": ");
      this.sequence(branch, inner + INDENT);
    }
  }

  /** Writes a union or an intersection. */
  #alternatives(items: readonly Item[], operator: string, indent: string, hasLead: boolean): void {
    const inner = indent + INDENT;
    const parts = splitBefore(items, (item) => item === operator);
    const longest = parts.reduce((a, b) => (total(b) > total(a) ? b : a));
    const isObject = longest.some((item) => isGroup(item) && item.open === "{ ");
    if (isObject && total(items) - total(longest) <= SHORT) return this.#part(items, indent);

    const fitsOneLine = hasLead && inner.length + total(items) <= WIDTH;
    if (hasLead) this.#newLine(fitsOneLine ? inner : inner + INDENT);
    // Many short alternatives, such as literals, are packed several to a line.
    const fills = fitsOneLine || (parts.length > 8 && total(longest) <= SHORT);
    const [first, ...others] = parts;
    this.#part(first!, hasLead ? inner + INDENT : indent);
    for (const [, ...part] of others) {
      const staysOnLine = fills && this.#fits(operator.length + total(part));
      if (!staysOnLine) this.#newLine(inner);
      this.#write(staysOnLine ? operator : operator.trimStart());
      this.#part(part, inner + INDENT);
    }
  }

  /** Writes items that can only be broken inside their brackets. `after` is the length of what will follow. */
  #part(items: readonly Item[], indent: string, after = 0): void {
    let left = total(items) + after;
    for (const item of items) {
      left -= lengthOf(item);
      // Parameters break as soon as the line is too long; other brackets only when they are too long themselves.
      if (!isGroup(item) || item.length < 4 || this.#fits(item.length + (item.open === "(" ? left : 1)))
        this.#write(item);
      else this.#group(item, indent);
    }
  }

  #group({ open, items, close }: Group, indent: string): void {
    const [only] = items;
    const hugs = items.length === 1 && open !== "{ " && only!.length === 1;
    this.#write(open);
    if (hugs) this.#part(only!, indent);
    else {
      for (const item of items) {
        this.#newLine(indent + INDENT);
        this.sequence(item, indent + INDENT);
      }
      this.#newLine(indent);
    }
    this.#write(close.trimStart());
  }
}
