/**
 * Shows the compiler a .vue or .svelte file as a script beside it, in which all but its own scripts is blank. So every
 * offset, line and column is the same in both.
 * @module
 */
import { createHash } from "node:crypto";

export interface Script {
  attributes: Map<string, string>;
  start: number;
  end: number;
}

export interface ComponentFile {
  /** The file on the disk, and its text. */
  file: string;
  text: string;
  scripts: Script[];
  /** The name and the text of the script that stands for it. */
  standIn: [file: string, text: string];
  /** The offsets at which Svelte's `export` made a variable a prop, and the names that `export { a as b }` gave. */
  exported: { offsets: number[]; names: Map<string, string> };
}

/** The function that holds the type parameters of a generic component. */
export const GENERICS = "generics$";

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^"'>])*`;
/** A script within a template is the page's, and not the component's. */
const BLOCK = new RegExp(
  String.raw`<!--[^]*?-->|<(script|style|svelte:head)(?=[\s>])(${ATTRIBUTES})(?<!/)>([^]*?)</\1\s*>`,
  "dg",
);

export function attributesIn(text: string): Map<string, string> {
  const found = text.matchAll(
    /([^\s=/>"'{]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\{[^}]*\}|[^\s>]+)))?|\{\s*([\w$]+)\s*\}/g,
  );
  return new Map(Array.from(found, ([, name, a, b, c, short]) => [name ?? short!, a ?? b ?? c ?? ""]));
}

const blank = (text: string): string => text.replace(/[^\r\n\u2028\u2029]/g, " ");

export function componentFile(file: string, text: string): ComponentFile {
  const scripts = [...text.matchAll(BLOCK)].flatMap(({ 1: tag, 2: written = "", indices }): Script[] => {
    const attributes = attributesIn(written);
    const isCode = tag === "script" && !/json|template/.test(attributes.get("type") ?? "");
    return isCode ? [{ attributes, start: indices![3]![0], end: indices![3]![1] }] : [];
  });
  const exported: ComponentFile["exported"] = { offsets: [], names: new Map() };
  let code = "";
  for (const { attributes, start, end } of scripts) {
    const isInstance = file.endsWith(".svelte") && !attributes.has("module") && !attributes.has("context");
    const body = text.slice(start, end);
    // The semicolon ends whatever the script before has left open.
    code += `${blank(text.slice(code.length, start - 1))};${isInstance ? withoutExports(body, start, exported) : body}`;
  }
  code += blank(text.slice(code.length));

  const languages = scripts.map(({ attributes }) => attributes.get("lang") ?? "js");
  const extension = languages.includes("tsx")
    ? "tsx"
    : languages.some((each) => each.startsWith("t")) || scripts.length === 0
      ? "ts"
      : languages.includes("jsx")
        ? "jsx"
        : "js";
  const generics = scripts
    .map(({ attributes }) => attributes.get("generic") ?? attributes.get("generics"))
    .find(Boolean);
  const additions = [
    /^[\s;]*export\s+default\b|\bas\s+default\b/m.test(code.replace(/\/\*[^]*?\*\//g, ""))
      ? ""
      : "export default {};",
    generics && extension.startsWith("t") ? declareGenerics(generics) : "",
    // Importing it declares the macros, and the digest tells watch mode of an edit to the markup.
    `import "${file.endsWith(".vue") ? "vue" : "svelte"}"; // ${createHash("sha1").update(text).digest("hex")}`,
  ];
  return {
    file,
    text,
    scripts,
    exported,
    standIn: [`${file}.${extension}`, `${code}\n;${additions.join("\n")}\n`],
  };
}

/** What the script of a Svelte component's instance exports belongs to the component, and not to its module. */
function withoutExports(body: string, start: number, { offsets, names }: ComponentFile["exported"]): string {
  return body.replace(
    /\/\*[^]*?\*\/|\/\/.*|(?<=^|[\s;])export(?:\s*\{([^}]*)\}(?!\s*from)|(?=\s+(?:let|var|const|function|async|class)\b))/g,
    (match, list: string | undefined, offset: number) => {
      if (!match.startsWith("export")) return match;
      offsets.push(start + offset);
      for (const [, local, outer] of list?.matchAll(/([\w$]+)(?:\s+as\s+([\w$]+))?/g) ?? [])
        names.set(local!, outer ?? local!);
      return blank(match);
    },
  );
}

/** Within the script, each type parameter stands for its constraint. */
function declareGenerics(list: string): string {
  const parameters = [""];
  let depth = 0;
  for (const [token] of list.matchAll(/=>|"[^"]*"|'[^']*'|[^]/g)) {
    depth += Number("<([{".includes(token)) - Number(">)]}".includes(token));
    if (depth === 0 && token === ",") parameters.push("");
    else parameters[parameters.length - 1] += depth === 0 && token === "=" ? "\0" : token;
  }
  const aliases = parameters.flatMap((parameter) => {
    const [, name, constraint = "unknown"] =
      /^\s*(?:const\s+)?([\w$]+)(?:\s+extends\s([^\0]*))?/.exec(parameter) ?? [];
    return name ? `/** @hidden */ type ${name} = ${constraint};` : [];
  });
  return [`declare function ${GENERICS}<${list}>(): void;`, ...aliases].join("\n");
}
