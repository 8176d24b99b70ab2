import MarkdownIt, { type Token } from "markdown-it";
import type { CodeBlock, Markup, Text } from "../model/text.ts";
import { LIMITS } from "../support/limits.ts";
import type { Place } from "../support/place.ts";
import { protect } from "./markers/protect.ts";
import type { Slots } from "./markers/slots.ts";
import { TooDeep } from "./too-deep.ts";

function createParser(): InstanceType<typeof MarkdownIt> {
  // HTML reaches the parser as markers, and URLs are checked later, with those that are written in HTML.
  const parser = new MarkdownIt({ html: false, maxNesting: LIMITS.markupDepth + 2 });
  parser.validateLink = () => true;
  parser.normalizeLink = (url) => url;
  parser.normalizeLinkText = (url) => url;
  return parser;
}

let usualParser: ReturnType<typeof createParser> | undefined;
let htmlAuthorsParser: typeof usualParser;

/** Whoever writes blocks in HTML indents for structure, and writes code in `<pre>`. */
function parserFor(slots: Slots): ReturnType<typeof createParser> {
  return slots.holdsHtml(/^<(?:p|[uod]l|table|div|blockquote)\b/i)
    ? (htmlAuthorsParser ??= createParser().disable("code"))
    : (usualParser ??= createParser());
}

/** One paragraph that no Markdown rule applies to. Most comments are such, and skip the parser. */
const PLAIN = /^(?:[A-Za-z\uFDD0][^\n\\`*_[<&|~]*(?:(?<! )\n(?=[A-Za-z\uFDD0])|$))+$/;

export function isPlain(text: string): boolean {
  return text.length < 2000 && PLAIN.test(text);
}

/** Parses Markdown into a tree whose strings still hold markers. `placeOfLine` counts lines from 0. */
export function parseMarkdown(
  text: string,
  slots: Slots,
  placeOfLine: (line: number, code: string) => Place,
): Text {
  if (isPlain(text)) return [{ kind: "markup", tag: "p", children: [text] }];

  const build = (tokens: Token[]): Text => {
    const root: Text = [];
    const open = [root];
    for (const token of tokens) {
      if (open.length > LIMITS.markupDepth || token.level > LIMITS.markupDepth) throw new TooDeep();
      if (token.hidden) continue;
      const into = open.at(-1)!;
      if (token.nesting === -1) open.pop();
      else if (token.nesting === 1) {
        const markup = element(token, []);
        into.push(markup);
        open.push(markup.children);
      } else for (const piece of leaf(token)) into.push(piece);
    }
    return root;
  };

  const leaf = (token: Token): Text => {
    switch (token.type) {
      case "inline":
        return build(token.children ?? []);
      case "softbreak":
        return ["\n"];
      case "code_inline":
        return [{ kind: "markup", tag: "code", children: [slots.addText(slots.restore(token.content))] }];
      case "fence":
      case "code_block":
        return [codeBlock(token)];
      case "image":
        token.attrSet("alt", (token.children ?? []).map(({ content }) => content).join(""));
        return [element(token, [])];
      case "hr":
      case "hardbreak":
        return [element(token, [])];
      default:
        return token.content === "" ? [] : [token.content];
    }
  };

  const codeBlock = (token: Token): CodeBlock => {
    const code = slots.restore(token.content).trimEnd();
    const [, language, meta] = /^([^\s{]*)\s*(.*)$/s.exec(slots.restore(token.info).trim())!;
    const place = placeOfLine((token.map?.[0] ?? 0) + (token.type === "fence" ? 1 : 0), code);
    return {
      kind: "code",
      ...(language && { language: language.toLowerCase() }),
      ...(meta && { meta }),
      text: code,
      place,
    };
  };

  return build(parserFor(slots).parse(protect(text, slots), {}));
}

function element({ tag, attrs }: Token, children: Text): Markup {
  if (!attrs) return { kind: "markup", tag, children };
  const pairs = attrs.map(([name, value]) =>
    name === "style" ? ["align", String(value).replace("text-align:", "")] : [name, String(value)],
  );
  return { kind: "markup", tag, attributes: Object.fromEntries(pairs), children };
}
