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
/** A string, an arrow, a separator or a bracket. A template literal may run on over the names in it. */
const SIGN = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`| => | [|&?:=] |[,;] |\{ | \}|[()[\]<>\n])/;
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

/** Breaks code that is too long for a line: parameters one to a line, and then the types within as far as needed. */
export function layOut(code: Code): Code {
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
    const isClause = (item: Item): boolean =>
      typeof item === "object" &&
      !isGroup(item) &&
      item.role === "keyword" &&
      /^(?:extends|implements)$/.test(item.text);
    const operators = items.some(isClause)
      ? []
      : items.includes(" ? ")
        ? [" ? ", " : "]
        : [items.includes(" | ") ? " | " : " & "];
    const parts: Item[][] = [[]];
    for (const item of items) {
      if (isClause(item) || operators.includes(item as string)) parts.push([]);
      parts.at(-1)!.push(item);
    }

    const inner = indent + INDENT;
    const [first = [], ...others] = parts;
    const equals = others.length > 0 && operators.length > 0 ? first.indexOf(" = ") + 1 : 0;
    const isAlias = equals > 0 && indent === "";
    if (isAlias) {
      this.#part(first.slice(0, equals), indent);
      this.#newLine(operators.length === 1 ? inner + INDENT : inner);
    }
    this.#part(first.slice(isAlias ? equals : 0), isAlias ? inner + INDENT : indent);
    // Many short alternatives, such as literals, fill their lines.
    const fills =
      operators.length === 1 &&
      (others.length > 8
        ? others.every((part) => total(part) < 24)
        : !isAlias && this.#fits(total(others.flat())));
    for (const [operator, ...part] of others) {
      const staysOnLine = fills && this.#fits(total(part) + 3);
      if (!staysOnLine) this.#newLine(inner);
      this.#write(!staysOnLine && typeof operator === "string" ? operator.trimStart() : operator!);
      if (operators.length === 2) this.sequence(part, inner + INDENT);
      else this.#part(part, staysOnLine ? indent : inner + INDENT);
    }
  }

  /** Writes items that can only be broken inside their brackets. */
  #part(items: readonly Item[], indent: string): void {
    let left = total(items);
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
