import { LIMITS } from "../support/limits.ts";

/** One name in a reference, and the sign before it: `#` asks for an instance member, and `.` for a static one. */
export interface Step {
  sign: "" | "." | "#" | "~";
  name: string;
  /** TSDoc's selector: `static`, `instance`, `constructor`, a kind, `event`, or an overload's number. */
  selector?: string;
}

/** `package.Class#member(types)`, or one of its other spellings, taken apart. */
export interface Reference {
  /** The path of a module or package, when the spelling sets one apart. Its last dotted parts may be names. */
  path?: string;
  /** The specifier in `import("./file.js").Name`. */
  module?: string;
  /** Set for `!Name`, which is looked for from the top of the project. */
  isFromTop?: true;
  steps: Step[];
  /** The parameter list, without its parentheses. */
  parameters?: string;
}

const STEP = /([.#~]?)(?:\(([^()]*):([\w-]+)\)|(#?[\p{ID_Continue}$-]+|\[[^\]]+\]|"[^"]*"|'[^']*'))/uy;

/** TypeDoc's way to choose among namesakes: a kind, an overload's number or its label, as in `parse:function(1)`. */
const MEANING =
  /(?<=[\w$]):(?=[\w(])(class|interface|type|enum|namespace|function|var|constructor|member|event|call|new|index|complex|getter|setter|\d+|[A-Z_][A-Z\d_]*)?(?:\((\d+)\))?$/;

/** Takes a reference apart, or gives nothing if it is not one. */
export function parseReference(written: string): Reference | undefined {
  if (written.length > LIMITS.reference) return undefined;
  const reference: Reference = { steps: [] };
  // JSDoc marks some names with their kind.
  let rest = (bracketsAround(written)?.name ?? written)
    .replace(/(^|[.#~])event:([\w$:-]+)$/, "$1($2:event)")
    .replace(/(^|[.#~])(?:module|external|event):/g, "$1");
  const [suffix = "", meaning, index] = MEANING.exec(rest) ?? [];
  rest = rest.slice(0, rest.length - suffix.length);
  // `Type["key"]` is how code names a property's type.
  rest = rest.replace(/(?<=[\w$\]])\[["']([\w$]+)["']\]/g, "#$1");
  rest = readPlace(rest, reference);
  const at = readSteps(rest, reference.steps);
  const last = reference.steps.at(-1);
  // TypeDoc counts overloads from 0, and TSDoc from 1.
  const number = index ?? (/^\d+$/.test(meaning ?? "") ? meaning : undefined);
  if (last && suffix !== "")
    last.selector = number ? String(Number(number) + 1) : meaning === "var" ? "variable" : meaning!;

  const tail = rest.slice(at).replace(/^(?:\[\])+/, "");
  if (tail.startsWith("(") && tail.endsWith(")")) reference.parameters = tail.slice(1, -1).trim();
  else if (tail !== "") return undefined;
  return reference.steps.length > 0 || reference.path !== undefined ? reference : undefined;
}

function skipTypeArguments(text: string, at: number): number {
  if (text[at] !== "<") return at;
  for (let index = at, depth = 0; index < text.length; index++) {
    if (text[index] === "<") depth++;
    else if (text[index] === ">" && text[index - 1] !== "=" && --depth === 0) return index + 1;
  }
  return at;
}

/** Splits at the separators that are outside all brackets. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if ("([{<".includes(character)) depth++;
    else if (")]}".includes(character) || (character === ">" && text[at - 1] !== "=")) depth--;
    else if (character === separator && depth <= 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

/** Adds the names at the start of a text to `steps`, and gives the offset after them. */
function readSteps(rest: string, steps: Step[]): number {
  let at = 0;
  let instance = false;
  for (;;) {
    STEP.lastIndex = at;
    const match = STEP.exec(rest);
    if (!match) break;
    const name = match[4] ?? match[2] ?? "";
    at = skipTypeArguments(rest, STEP.lastIndex);
    if (match[4] === "prototype" && steps.length > 0) instance = true;
    else {
      const sign = instance ? "#" : (match[1] as Step["sign"]);
      steps.push({ sign, name, ...(match[3] && { selector: match[3] }) });
      instance = false;
    }
  }
  return at;
}

/** Notes the module or the path that a text starts with, and gives the rest. */
function readPlace(rest: string, reference: Reference): string {
  const [imported, module] = /^import\(\s*["']([^"']+)["']\s*\)/.exec(rest) ?? [];
  if (imported) {
    Object.assign(reference, { module, path: module!.replace(/^\.\//, "") });
    return rest.slice(imported.length).replace(/^\./, "");
  }
  const bang = /^[^(["']*!/.test(rest) ? rest.indexOf("!") : -1;
  const slash = rest.lastIndexOf("/", /[#~([]|$/.exec(rest)!.index);
  if (bang < 0 && slash < 0) return rest;
  const end = bang >= 0 ? bang : slash + /[.#~]|$/.exec(rest.slice(slash))!.index;
  if (end > 0) reference.path = rest.slice(0, end).replace(/^\.\/|\/$/g, "");
  if (bang === 0) reference.isFromTop = true;
  return rest.slice(bang >= 0 ? end + 1 : end);
}

/** The parts of `[[Name|label]]`. */
export function bracketsAround(written: string): { name: string; label: string | undefined } | undefined {
  const [, name, label] = /^\[\[`?(.*?)`?(?: ?\| ?(.*))?\]\]$/.exec(written) ?? [];
  return name === undefined ? undefined : { name, label };
}
