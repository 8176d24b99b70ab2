/**
 * Gives types a spelling in which layout, the order of arms and members, and the names of parameters do not show.
 * @module
 */
import type { Catalog } from "../model/catalog.ts";
import type { Type, TypeParameter } from "../model/project.ts";

/** What the names in a type mean. */
export interface Naming {
  catalog: Catalog;
  /** The type parameters in scope, outermost first. Each is spelled as its position. */
  typeParameters: readonly string[];
}

export function within(naming: Naming, typeParameters: readonly TypeParameter[]): Naming {
  return { ...naming, typeParameters: [...naming.typeParameters, ...typeParameters.map(({ name }) => name)] };
}

/** A word, or what a pair of brackets holds, divided at its commas and semicolons. */
type Node = string | { open: string; items: Node[][] };

const WORD =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|=>|\.\.\.|-?\d[\w.]*|[\p{ID_Continue}$]+|\S/gu;
const CLOSERS = new Map(["()", "[]", "{}", "<>"].map(([open, close]) => [open!, close!]));
/** What binds less tightly than `|`. */
const LOOSE_SIGNS = new Set<Node>([":", "?", "=>", "=", "extends", "is", "in", "as"]);
/** Deeper brackets are read as plain words, so that no type can overflow the stack. */
const DEEPEST = 100;

/** The arms of a union, sorted. Any other type is one arm, and an unknown one has none. */
export function armsOf(type: Type | undefined, naming: Naming): string[] {
  const nodes = parse(type ?? [], naming);
  return nodes.some((node) => LOOSE_SIGNS.has(node)) ? [spell(nodes)] : arms(nodes);
}

export function canonical(type: Type | undefined, naming: Naming): string {
  return armsOf(type, naming).join(" | ");
}

/** The members of a type that is one object literal. */
export function literalMembersOf(type: Type | undefined, naming: Naming): string[] | undefined {
  const [first, ...rest] = parse(type ?? [], naming);
  if (typeof first !== "object" || first.open !== "{" || rest.length > 0) return undefined;
  const isMapped = first.items.flat().some((node) => isGroup(node, "[") && node.items[0]?.[1] === "in");
  return isMapped ? undefined : first.items.map(spell);
}

function isGroup(node: Node | undefined, open: string): node is Exclude<Node, string> {
  return typeof node === "object" && node.open === open;
}

function parse(type: Type, { catalog, typeParameters }: Naming): Node[] {
  // How a file happens to import a name is no part of the type.
  const text = type.map((token) =>
    typeof token === "string"
      ? token
      : (catalog.declaration(token.target)?.name ?? token.text.split(".").at(-1)),
  );
  const words = (text.join("").match(WORD) ?? []).map(withPlainQuotes).reverse();
  const read = (close: string | undefined, depth: number): Node[][] => {
    const items: Node[][] = [[]];
    for (let word = words.pop(); word !== undefined && word !== close; word = words.pop()) {
      if (close && (word === "," || word === ";")) items.push([]);
      else if (!CLOSERS.has(word) || depth > DEEPEST) items.at(-1)!.push(word);
      else items.at(-1)!.push({ open: word, items: read(CLOSERS.get(word), depth + 1) });
    }
    return items.filter((item) => item.length > 0);
  };
  return withoutNames(read(undefined, 0)[0] ?? [], "", typeParameters);
}

function withPlainQuotes(word: string): string {
  return /^'.*'$/s.test(word) ? `"${word.slice(1, -1)}"` : word;
}

/** Drops the names of parameters and tuple elements, and numbers the type parameters. */
function withoutNames(item: Node[], open: string, outer: readonly string[]): Node[] {
  const scope = [...outer, ...declaredIn(item)];
  const start = item[0] === "..." || item[0] === "readonly" ? 1 : 0;
  const isLabelled = item[start + 1] === ":" || (item[start + 1] === "?" && item[start + 2] === ":");
  return item.flatMap((node, index): Node[] => {
    if (index === start && isLabelled && node !== "this" && (open === "(" || open === "[")) return [];
    if (typeof node === "object")
      return [{ ...node, items: node.items.map((inner) => withoutNames(inner, node.open, scope)) }];
    const isKey = (index === start && open === "{") || item[index - 1] === ".";
    return [isKey || !scope.includes(node) ? node : `#${scope.lastIndexOf(node)}`];
  });
}

/** The type parameters that a part of a type declares: with `infer`, as the key of a mapped type, or before `(`. */
function declaredIn(item: readonly Node[]): string[] {
  const inferred = (nodes: readonly Node[]): Node[] =>
    nodes.flatMap((node, index) => {
      if (typeof node === "object") return node.items.flatMap(inferred);
      return nodes[index - 1] === "infer" ? [node] : [];
    });
  const listed = item.flatMap((node, index) => {
    if (isGroup(node, "[") && node.items[0]?.[1] === "in") return [node.items[0][0]];
    if (!isGroup(node, "<") || !isGroup(item[index + 1], "(")) return [];
    return node.items.map((each) => each.find((word) => word !== "const"));
  });
  return [...listed, ...(item.includes("extends") ? inferred(item) : [])].filter(
    (name) => typeof name === "string",
  );
}

function spell(nodes: readonly Node[]): string {
  const signs = nodes.filter((node) => LOOSE_SIGNS.has(node)) as string[];
  const parts = split(nodes, (node) => LOOSE_SIGNS.has(node));
  return parts.map((part, index) => `${arms(part).join(" | ")} ${signs[index] ?? ""}`.trim()).join(" ");
}

function arms(nodes: readonly Node[]): string[] {
  const spelled = split(nodes, (node) => node === "|").map((arm) => arm.map(spellNode).join(" "));
  return [...new Set(spelled)].filter((arm) => arm !== "").sort();
}

function spellNode(node: Node): string {
  if (typeof node === "string") return node;
  const items = node.items.map(spell);
  return node.open + (node.open === "{" ? items.sort() : items).join(", ") + CLOSERS.get(node.open);
}

function split(nodes: readonly Node[], isSeparator: (node: Node) => boolean): Node[][] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    if (isSeparator(node)) parts.push([]);
    else parts.at(-1)!.push(node);
  }
  return parts;
}
