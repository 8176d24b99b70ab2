import type { Token, Type } from "../../model/project.ts";
import { mentionOf } from "../names/binder.ts";
import type { Reader } from "../reader/reader.ts";
import { type Doc, tagsIn } from "../syntax/doc.ts";
import { typeParametersAround } from "../syntax/nodes.ts";
import type { TypeContext } from "./print-type.ts";

/** The type that the first of these tags gives. In TypeScript the code has the last word, so there it is none. */
export function jsdocTypeOf(reader: Reader, doc: Doc | undefined, ...tags: string[]): string | undefined {
  if (!doc || !reader.files.of(doc.scope).isJavaScript) return undefined;
  return tags.map((tag) => tagsIn(doc, tag)[0]?.type).find(Boolean);
}

const KEYWORDS = new Set(
  (
    "any unknown never void undefined null boolean number string symbol bigint object true false this function new typeof keyof " +
    "readonly extends infer is in as asserts unique"
  ).split(" "),
);

/** A comment, a string, or a dotted name with the `import("...")` or `module:path` before it, and the `:` after it if it is a key. */
const PIECE =
  /\/\*.{0,200}?\*\/|"[^"]*"|'[^']*'|\d\w*|(?:import\(\s*["']([^"']*)["']\s*\)\.|module:[\w@/-]+[.~])?([\p{ID_Start}$_][\p{ID_Continue}$]*(?:[.~][\p{ID_Start}$_][\p{ID_Continue}$]*)*)(\??:)?/gu;

/**
 * Splits a JSDoc type into tokens. The compiler's parser knows neither Closure's `function(a): b` nor
 * JSDoc's `Class~Type`, and real projects write both, so the text is kept and only its names are picked out.
 */
export function jsdocType(
  reader: Reader,
  written: string,
  context: TypeContext,
  locals: readonly string[] = [],
): Type {
  const text = written
    .replaceAll(".<", "<")
    .replace(/(?<=^|[<(,|:.] ?)\*(?=$|[>),|[ ])/g, "any")
    .replace(/^\(([^()]*)\)$/, "$1")
    .replace(/ ?\| ?/g, " | ");
  const hidden = [...locals, ...typeParametersAround(context.scope)];
  const tokens: Token[] = [];
  let done = 0;
  for (const { 0: whole, 1: module, 2: name, 3: colon, index } of text.matchAll(PIECE)) {
    if (
      name === undefined ||
      colon ||
      (module === undefined && (KEYWORDS.has(name) || hidden.includes(name)))
    )
      continue;
    if (index > done) tokens.push(text.slice(done, index));
    const wanted = text.endsWith("typeof ", index) ? "value" : "type";
    tokens.push(
      mentionOf(reader, name, {
        names: name.split(/[.~]/),
        module,
        wanted,
        scope: context.scope,
        owner: context.owner,
        inComment: true,
      }),
    );
    done = index + whole.length;
  }
  return done < text.length ? [...tokens, text.slice(done)] : tokens;
}

/** Takes the `...` of a rest parameter and the `=` of an optional one off a JSDoc type. */
export function parameterType(written: string): { type: string; rest: boolean; optional: boolean } {
  const bare = written.replace(/^\.\.\.\s*|=$/g, "");
  const rest = written.startsWith("...");
  return {
    type: !rest ? bare : /^[\w$.*]+(?:<.*>)?$|^\([^()]*\)$/.test(bare) ? `${bare}[]` : `(${bare})[]`,
    rest,
    optional: written.endsWith("="),
  };
}
