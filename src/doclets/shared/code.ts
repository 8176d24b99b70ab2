/**
 * Declarations as lines of code, for any doclet to show.
 * @module
 */
import { isMarkupOnly, isMember, typeText } from "../../model/entities.ts";
import type {
  Declaration,
  Import,
  Mention,
  Modifier,
  Parameter,
  Signature,
  Type,
  TypeParameter,
} from "../../model/project.ts";
import { IDENTIFIER, isBindable } from "../../support/identifiers.ts";

/** A token of a type, or a word that is set off from the rest. */
export type CodeToken = string | (Mention & { role?: "keyword" | "name" });
export type Code = CodeToken[];

const keyword = (text: string): Code => [{ text, role: "keyword" }, " "];
const named = (text: string): CodeToken => ({ text, role: "name" });
const typed = (lead: string, type: Type | undefined): Code => (type?.length ? [lead, ...type] : []);

function list<T>(items: readonly T[], open: string, close: string, code: (item: T) => Code): Code {
  const all: Code = [open];
  for (const [index, item] of items.entries()) {
    if (index > 0) all.push(", ");
    for (const token of code(item)) all.push(token);
  }
  all.push(close);
  return all;
}

function typeParameters(parameters: readonly TypeParameter[]): Code {
  const one = ({ name, modifiers = [], constraint, default: fallback }: TypeParameter): Code => [
    [...modifiers, name].join(" "),
    ...typed(" extends ", constraint),
    ...typed(" = ", fallback),
  ];
  return parameters.length === 0 ? [] : list(parameters, "<", ">", one);
}

function parameter({ name, type, rest, optional, default: fallback }: Parameter): Code {
  return [
    `${rest ? "..." : ""}${name}${optional && !rest && fallback === undefined ? "?" : ""}`,
    ...typed(": ", type),
    ...(fallback === undefined ? [] : [` = ${fallback}`]),
  ];
}

const KEYWORDS: readonly Modifier[] = [
  "private",
  "protected",
  "static",
  "abstract",
  "readonly",
  "async",
  "const",
];

function keywords({ modifiers }: Declaration): Code {
  return modifiers.length === 0 ? [] : KEYWORDS.filter((word) => modifiers.includes(word)).flatMap(keyword);
}

function decorators({ decorators: written = [] }: Declaration): Code {
  return written.flatMap((text) => [{ text, role: "keyword" as const }, "\n"]);
}

function signatureHead({ kind, name, modifiers }: Declaration, owner: Declaration | undefined): Code {
  switch (kind) {
    case "function":
      return [...keyword("function"), named(name)];
    case "constructor":
      return [...keyword("new"), ...(owner?.kind === "class" ? [named(owner.name)] : [])];
    case "type":
      return [...keyword("type"), named(name), " = "];
    case "call":
    case "index":
      return [];
    default:
      return [named(name), modifiers.includes("optional") ? "?" : ""];
  }
}

/** One overload of a function, method or constructor. */
export function signatureCode(
  declaration: Declaration,
  signature: Signature,
  owner: Declaration | undefined,
): Code {
  const { kind } = declaration;
  const [open, close] = kind === "index" ? ["[", "]"] : ["(", ")"];
  const returns =
    kind === "type" ? [" => ", ...(signature.returns ?? ["void"])] : typed(": ", signature.returns);
  return [
    ...decorators(declaration),
    ...keywords(declaration),
    ...signatureHead(declaration, owner),
    ...typeParameters(signature.typeParameters),
    ...list(signature.parameters, open, close, parameter),
    ...returns,
  ];
}

/** A declaration without its overloads; nothing for a function that they say all of. */
export function declarationCode(declaration: Declaration): Code {
  const { kind, name, modifiers, type, value, heritage, signatures } = declaration;
  if ((signatures.length > 0 && !type) || isMarkupOnly(declaration)) return [];
  const lead = [...decorators(declaration), ...keywords(declaration)];
  const initial = value === undefined ? [] : [" = ", { text: value }];
  const generic = [named(name), ...typeParameters(declaration.typeParameters)];
  switch (kind) {
    case "class":
    case "interface":
    case "enum":
      return [
        ...lead,
        ...keyword(kind),
        ...generic,
        ...(["extends", "implements"] as const).flatMap((relation) => {
          const types = heritage.filter((clause) => clause.relation === relation);
          return types.length === 0
            ? []
            : [" ", ...keyword(relation), ...list(types, "", "", (clause) => clause.type)];
        }),
      ];
    case "namespace":
      return modifiers.includes("ambient")
        ? [...keyword("declare module"), named(JSON.stringify(name))]
        : [...keyword(kind), named(name)];
    case "type":
      return [...keyword(kind), ...generic, ...typed(" = ", type)];
    case "accessor": {
      const { setter = { name: "value", type: [] } } = declaration;
      const get = [...lead, ...keyword("get"), named(name), "()", ...typed(": ", type)];
      const set = [
        ...keyword("set"),
        named(name),
        `(${setter.name}`,
        ...typed(": ", setter.type.length > 0 ? setter.type : type),
        ")",
      ];
      if (!modifiers.includes("set")) return get;
      if (!modifiers.includes("get")) return [...lead, ...set];
      if (declaration.setter) return [...get, "\n", ...keywords(declaration), ...set];
      return [...lead, ...keyword("get/set"), named(name), ...typed(": ", type)];
    }
    default:
      return [
        ...lead,
        ...(isMember(declaration)
          ? []
          : keyword(kind !== "variable" ? "const" : modifiers.includes("var") ? "var" : "let")),
        named(name),
        modifiers.includes("optional") ? "?" : "",
        ...typed(": ", type),
        ...initial,
      ];
  }
}

const LONGEST_BRIEF = 56;

/** What follows a name in a summary: its parameters' names, and its type or value. An ellipsis stands for what is too long. */
export function briefCode({ kind, name, signatures, type, value, modifiers }: Declaration): Code {
  const short = (lead: string, tail: Type | undefined, used: number): Code =>
    tail && name.length + used + typeText(tail).length > LONGEST_BRIEF ? [`${lead}…`] : typed(lead, tail);
  const optional = modifiers.includes("optional") ? "?" : "";
  if (kind === "type" || kind === "call" || kind === "index") return [];
  const [signature] = signatures;
  if (!signature)
    return [
      optional,
      ...(type?.length ? short(": ", type, 0) : short(" = ", value === undefined ? undefined : [value], 0)),
    ];
  const names = signature.parameters
    .filter((each) => each.name !== "this")
    .map((each) => `${each.rest ? "..." : ""}${each.name}${each.optional ? "?" : ""}`)
    .join(", ");
  const list = signatures.length > 1 || name.length + names.length > LONGEST_BRIEF ? "…" : names;
  const agree = signatures.every(
    ({ returns = [] }) => typeText(returns) === typeText(signature.returns ?? []),
  );
  return [`${optional}(${list})`, ...(agree ? short(": ", signature.returns, list.length) : [": …"])];
}

/** The statement that imports a declaration. */
export function importLine({ name: own, kind }: Declaration, { from, name, typeOnly }: Import): string {
  const exported = name.split(".")[0]!;
  const isTypeOnly = typeOnly || ((kind === "interface" || kind === "type") && exported === name);
  return `import ${isTypeOnly ? "type " : ""}${importClause(exported, exported === name ? own : "default")} from ${JSON.stringify(from)}`;
}

function importClause(exported: string, own: string): string {
  if (exported === "default") return isBindable(own) ? own : "value";
  if (isBindable(exported)) return `{ ${exported} }`;
  return IDENTIFIER.test(exported)
    ? `{ ${exported} as _${exported} }`
    : `{ ${JSON.stringify(exported)} as value }`;
}
