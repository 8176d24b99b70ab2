// What must hold of the parsers for any input.
import assert from "node:assert/strict";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { renderText } from "../../src/doclets/html/text.ts";
import { firstSentence } from "../../src/model/first-sentence.ts";
import { parseReference } from "../../src/model/reference.ts";
import { parse, parseFile, parseSource, show, showComment } from "../support/comment.ts";

const list = (text) => text.split("¦");
const soup = (pieces, maxLength = 40) =>
  fc.array(fc.oneof(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));
const oneOf = (items, weight = 1) => ({ arbitrary: fc.constantFrom(...items), weight });

const SPACES = list(" ¦ ¦\n¦\n\n¦\t¦\n    ¦\n  ");
const SIGNS = list("{¦}¦[¦]¦(¦)¦<¦>¦*¦**¦_¦`¦``¦\\¦|¦#¦-¦.¦,¦:¦=¦\"¦'¦&¦@¦@@¦~¦!¦/¦&#64;¦&lt;¦。¦😀");
const BLOCKS = list("\n```\n¦\n~~~\n¦\n- ¦\n1. ¦\n> ¦\n# ¦\n---\n¦\n|-|-|\n¦\n| ");
const INLINE_TAGS = "link linkplain linkcode code literal value summary return index snippet inheritDoc odd"
  .split(" ")
  .map((name) => `{@${name} `);
const BLOCK_TAGS =
  "param returns throws see example default since deprecated remarks summary beta template odd"
    .split(" ")
    .flatMap((name) => [`\n@${name} `, ` @${name} `]);
const ELEMENTS = "p b code pre ul li table tr td caption colgroup dl dt h2 div a br details textarea script"
  .split(" ")
  .flatMap((name) => [`<${name}>`, `</${name}>`]);
const MARKUP = [
  oneOf(SPACES, 3),
  oneOf(SIGNS, 4),
  oneOf(BLOCKS),
  oneOf(INLINE_TAGS),
  oneOf(BLOCK_TAGS),
  oneOf(ELEMENTS, 2),
];

const GITHUB = list("$¦ $¦\n$$\n¦[^a]¦\n[^a]: ¦\n> [!NOTE]\n¦\n- [x] ¦:fire:¦注¦<picture>");

const TRAPS = list(
  "<script>¦</script>¦<a href=¦<img src=¦<img src=x ¦<p ¦<div ¦<svg ¦<math>¦<style>¦<iframe src=¦<form action=¦" +
    "onerror=¦ onclick=¦ style=¦ srcset=¦javascript:¦JaVa\tScRiPt:¦&#106;avascript:¦java&NewLine;script:¦javascript&colon;¦" +
    "\u0001¦vbscript:¦data:text/html,¦alert(1)¦[x](¦![x](¦\n\n[x]: ¦[x]¦<!--¦-->¦<![CDATA[¦<noscript>¦{@docRoot}¦" +
    '&#xFDD0;0&#xFDD1;¦\uFDD00\uFDD1¦<a href="javascript:x">¦<img src=x onerror=x>¦[x](javascript:x)¦<javascript:x>¦' +
    '<a title="¦">¦{@link javascript://x%0Ax}¦<source>¦<font>',
);

/** The ways in which text reaches the parser. */
const parsers = fc.constantFrom(
  parse,
  (text) => parseSource(`/** ${text} */`),
  (text) => parseFile("package.html", text),
  (text) => parseFile("README.md", text),
);

/** Gives each `§` a word of its own. */
function numbered(text) {
  const words = [];
  return { words, text: text.replaceAll("§", () => `w${words.push(`w${words.length}x`) - 1}x`) };
}

const PAGE = {
  site: {
    highlighter: { block: ({ text }) => text.replaceAll("<", "&lt;") },
    catalog: { get: () => undefined },
  },
  hrefOf: () => undefined,
  targetHref: () => undefined,
  claim: (id) => id,
};

function assertInert(node) {
  assert.doesNotMatch(
    node.tagName ?? "",
    /^(?:script|style|iframe|object|embed|svg|math|form|base|meta|link|textarea|noscript)$/,
  );
  for (const { name, value } of node.attrs ?? []) {
    assert.doesNotMatch(name, /^(?:on|style|srcset|action)/);
    if (name !== "href" && name !== "src") continue;
    const protocol = URL.parse(value, "https://example.org/")?.protocol ?? "https:";
    assert.match(protocol, /^(?:https?|mailto|tel|ftp):$/);
  }
  node.childNodes?.forEach(assertInert);
}

const name = fc.stringMatching(/^[A-Za-z_$é名][\w$é名]{0,6}$/).filter((word) => word !== "prototype");

export const COMMENT_PROPERTIES = {
  "any text parses, and leaves no marker behind": fc.property(
    parsers,
    soup([
      ...MARKUP,
      oneOf(GITHUB, 3),
      oneOf(TRAPS, 2),
      { arbitrary: fc.string({ unit: "binary", maxLength: 3 }), weight: 2 },
    ]),
    (parser, text) => {
      const comment = parser(text);
      assert.doesNotMatch(showComment(comment) + show(firstSentence(comment.body)), /[\uFDD0\uFDD1]/);
    },
  ),

  "no word is lost": fc.property(
    parsers,
    soup([...MARKUP, oneOf(GITHUB, 2), oneOf([" § ", "§ ", " §"], 6)]),
    (parser, marked) => {
      // The attributes of an HTML tag and of a snippet, the definition of a link and the type of `@returns` are not text.
      fc.pre(!/<\/?§|\{@snippet|\]:|<!--|@returns\s+\{/.test(marked));
      const { text, words } = numbered(marked);
      const tree = JSON.stringify(parser(text), (key, value) => (key === "diagnostics" ? undefined : value));
      assert.deepEqual(
        words.filter((word) => !tree.includes(word)),
        [],
      );
    },
  ),

  "no script reaches a page": fc.property(parsers, soup([...MARKUP, oneOf(TRAPS, 12)]), (parser, text) => {
    const { body, tags } = parser(text);
    const texts = [body, firstSentence(body), ...tags.flatMap((tag) => [tag.subject ?? [], tag.body])];
    for (const each of texts) assertInert(parseFragment(renderText(PAGE, each, { level: 2 })));
  }),
};

export const REFERENCE_PROPERTIES = {
  "any text is refused, or keeps its names": fc.property(
    soup([oneOf(SIGNS, 3), oneOf(list(".¦#¦~¦/¦module:¦(¦)¦[]¦prototype¦ "), 3), oneOf(["§"], 5)], 10),
    (marked) => {
      const { text, words } = numbered(marked);
      const reference = parseReference(text);
      // Type arguments say nothing of the target.
      if (!reference || text.includes("<")) return;
      assert.deepEqual(
        words.filter((word) => !JSON.stringify(reference).includes(word)),
        [],
      );
    },
  ),

  "a well-formed reference gives back its parts": fc.property(
    fc.option(fc.array(name, { minLength: 2, maxLength: 3 }), { nil: undefined }),
    name,
    fc.array(fc.record({ sign: fc.constantFrom(".", "#", "~"), name }), { maxLength: 3 }),
    fc.option(fc.array(fc.constantFrom("int", "a.B[]", "Map<K, V>", "() => void", '"a/b"', '"x!"')), {
      nil: undefined,
    }),
    (folders, first, rest, types) => {
      const [path, parameters] = [folders?.join("/"), types?.join(", ")];
      const steps = [{ sign: "", name: first }, ...rest.map((step) => ({ ...step }))];
      const written =
        (path ? `${path}!` : "") +
        steps.map((step) => step.sign + step.name).join("") +
        (types ? `(${parameters})` : "");
      assert.deepEqual(parseReference(written), {
        ...(path && { path }),
        steps,
        ...(types && { parameters }),
      });
    },
  ),
};
