import { describe, expect, test } from "vitest";
import { nodesOf } from "../../src/model/rich-text.ts";
import { parse, parseFile, parseSource, showComment } from "../support/comment.ts";

const gives = ([text, expected]) => expect(showComment(parse(text))).toBe(expected);

test.for([
  ["/**a*/", "p[a]"],
  ["/***/", ""],
  ["/**\u00a0a\0\n\u00a0*\u00a0@since\u00a01\n */", "p[a\uFFFD] @since 1"],
  ["/** a\n    b\n\n    c */", "p[a\nb]p[c]"],
  ["/**\n      One.\n\n      Two.\n      * a\n      * b\n*/", "p[One.]p[Two.]ul[li[a]li[b]]"],
  ["/**\n ** a\n ** b\n **/", "p[a\nb]"],
  ["/**\n *a\n * b\n */", "p[a\nb]"],
  ["/**\r\n *\ta\r\n *\r *\tb\r\n */", "p[a]p[b]"],
  ["/**\n * a\n **bold** b\n */", "p[a\nstrong[bold] b]"],
  ["/**\n * * a\n * * b\n */", "ul[li[a]li[b]]"],
  ["/**\n *      One.\n *\n *      Two.\n * @since 2\n */", "p[One.]p[Two.] @since 2"],
])("margins: %j", ([source, expected]) => expect(showComment(parseSource(source))).toBe(expected));

test.for([
  ["Call:\n\n    run()\n\nDone.", "p[Call:]block[run()]p[Done.]"],
  ["Call:\n    ```js\n    run()\n      .end()\n    ```\nDone.", "p[Call:]block:js[run()\n  .end()]p[Done.]"],
  ["1. a\n\n    ```\n    b\n    ```\n2. c", "ol[li[p[a]block[b]]li[p[c]]]"],
  ["- a\n    - {@link B}\n\n      {@link C}", "ul[li[aul[li[p[link[B]]p[link[C]]]]]]"],
  ["```\n    <b>{@link A}\n```", "block[    <b>{@link A}]"],
  ["<p>\n    One.\n\n    Two.</p>", "p[\nOne.]p[Two.]"],
  ["@returns   one\n\n           two", "@returns p[one]p[two]"],
  ["@param a\n     one\n\n     two", "@param(a) p[one]p[two]"],
  ["@param a - one of\n        - x\n        - y", "@param(a) p[one of]ul[li[x]li[y]]"],
])("indentation: %j", gives);

test.for([
  ["*a* **b** ~~c~~ `d`", "p[em[a] strong[b] s[c] code[d]]"],
  ["width*height*4 and a * b * c", "p[width*height*4 and a * b * c]"],
  ["[a]\n\n[a]: https://example.org", "p[a(href=https://example.org)[a]]"],
  ["[optional]: text", "p[[optional]: text]"],
  ["a|b\n-|-\n`x|y`|2|3", "table[thead[tr[th[a]th[b]]]tbody[tr[td[code[x|y]]td[2|3]]]]"],
  ["|a|\n|-|\n|`x\\|y`|", "table[thead[tr[th[a]]]tbody[tr[td[code[x|y]]]]]"],
  ["|a\n---\nb|c", "h2[|a]p[b|c]"],
  ["a\n-|\nb|c", "table[thead[tr[th[a]]]tbody[tr[td[b|c]]]]"],
  ["«_a_» é_b_ _c_é 😀*d*", "p[«em[a]» é_b_ _c_é 😀em[d]]"],
  ["a|b\n:-:|-", "table[thead[tr[th(align=center)[a]th[b]]]]"],
  ["~5 to ~10, A~B~C, a_b_c and __d__", "p[~5 to ~10, A~B~C, a_b_c and strong[d]]"],
  ["a \nb  \nc\\\nd", "p[a\nbbr[]cbr[]d]"],
  ["3. a\n   b\n4. [x] c", "ol(start=3)[li[a\nb]li[span[☑] c]]"],
  ["- a\n<title> is text\n- b", "ul[li[a\n<title> is text]li[b]]"],
  ["- a\n  ```make\n  b:\n  \tc\n  ```", "ul[li[ablock:make[b:\n\tc]]]"],
  ["[f([a[, b[, c]]])](#f)", "p[a(href=#f)[f([a[, b[, c]]])]]"],
  ["[a](/b?c&amp;d 'e &lt; f')", "p[a(href=/b?c&d title=e < f)[a]]"],
  ["![a *b* `c`](http://a.org/d.png)", "p[img(src=http://a.org/d.png alt=a b c)[]]"],
  ["<http://a.org/?b&amp;c> a@b.org", "p[a(href=http://a.org/?b&amp;c)[http://a.org/?b&amp;c] a@b.org]"],
  ["&copy; &amp;lt; &#38;lt; \\&lt; &copy &odd; `&lt;`", "p[© &lt; &lt; &lt; &copy &odd; code[&lt;]]"],
  ["`a` &#xFDD0;0&#xFDD1; &#27;", "p[code[a] \uFFFD0\uFFFD \uFFFD]"],
  ["(http://a.org/b_(c)).", "p[(a(href=http://a.org/b_(c))[http://a.org/b_(c)]).]"],
  ["http://a.org/__b__/c", "p[a(href=http://a.org/__b__/c)[http://a.org/__b__/c]]"],
  ["**http://a.org**", "p[strong[a(href=http://a.org)[http://a.org]]]"],
  ["见 http://a.org。好", "p[见 a(href=http://a.org)[http://a.org]。好]"],
  ["At www.a.org.", "p[At a(href=https://www.a.org)[www.a.org].]"],
])("Markdown: %j", gives);

test.for([
  ["List<String>, a < b, <textarea>, Map<K, V>", "p[List<String>, a < b, <textarea>, Map<K, V>]"],
  ["Array<B>, Promise<Table>, Set<a>, Props<P>.", "p[Array<B>, Promise<Table>, Set<a>, Props<P>.]"],
  ["Makes a <div> or <table> element.", "p[Makes a <div> or <table> element.]"],
  ["x<sup>2</sup> <B>b</B> <tt>c</tt>", "p[xsup[2] b[b] code[c]]"],
  ["<b>open\n@since 1", "p[b[open]] @since 1"],
  ["One<p>Two<ul><li>a<li>b</ul>", "p[One]p[Two]ul[li[a]li[b]]"],
  ["a</div></main>b", "p[a</main>b]"],
  ["<code>a*b*c __d__</code>", "p[code[a*b*c __d__]]"],
  ["<pre>\n@Override\nList<String> a &lt; b\n</pre>", "block[@Override\nList<String> a < b]"],
  ["<pre>{@code\n  a<b>\n    c\n}</pre>", "block[a<b>\n  c]"],
  ['<pre><code class="language-js">x</code></pre>', "block:js[x]"],
  ["<pre>new {@link A}()</pre>", "pre[new link[A]()]"],
  ["a<!-- b -->c", "p[ac]"],
  ['<a href="www.a.org/x">x</a>', "p[a(href=https://www.a.org/x)[x]]"],
  ["<script>run()</script>", "p[<script>run()</script>] !removed-markup"],
  ['<b onclick="run()" style="top:0">x</b>', "p[b[x]] !removed-markup"],
  ['<a href="java&#9;script:run()">x</a>', "p[x] !removed-markup"],
  ["[x](javascript:run())", "p[x] !removed-markup"],
  ["<b>&#xFDD0;0&#xFDD1;</b>", "p[b[\uFFFD0\uFFFD]]"],
])("HTML: %j", gives);

test.for([
  ["Adds. @param n how many @returns it", "p[Adds.] @param(n) p[how many] @returns p[it]"],
  ["Has the @default value of an @internal class.", "p[Has the @default value of an @internal class.]"],
  ["a@b.org\n@scope/name", "p[a@b.org\n@scope/name]"],
  ["\\@see a\n@@see b\n&#64;see c", "p[@see a\n@see b\n@see c]"],
  ["`a @see b` {@code\n@see c}", "p[code[a @see b] code[@see c]]"],
  ["Use:\n\n    @sealed2 class A {}", "p[Use:]block[@sealed2 class A {}]"],
  ["`/* a *\\/`", "p[code[/* a */]]"],
  ["~~~\n@see a\n~~~", "block[@see a]"],
  ["A ` stray\n@since 1 `", "p[A ` stray] @since p[1 `]"],
  ["@odd a\n@odd b", "@odd p[a] @odd p[b] !unknown-tag"],
  [
    "@Param a b\n@TODO c\n@returns: d\n@deprecated, use e",
    "@param(a) p[b] @todo p[c] @returns p[d] @deprecated p[use e]",
  ],
  ["@ts-expect-error why\n@__PURE__\n@jsx h\nText.", "p[Text.]"],
  ["@__PURE__ Text. @since 1", "p[Text.] @since 1"],
])("where a tag starts: %j", gives);

describe("files", () => {
  test.for([
    [
      "package.html",
      "<HTML><HEAD><TITLE>t</TITLE></HEAD><BODY id=x>a *b*\n@since 1\n</BODY>c",
      "a *b* @since 1",
    ],
    ["package.html", "<!-- fill the <body> -->\n<body>a</body>", "a"],
    ["package.html", '<!doctype html>\n<title>t</title>\n<meta charset="utf-8">\n<p>a', "p[a]"],
    ["package.html", "Sets the <title>t</title>.", "Sets the <title>t</title>."],
    ["README.md", "---\nside-bar: 1\n\ntags:\n- a\n---\nBy\n@someone", "p[By\n@someone]"],
    ["README.md", "---\nText\n\n---", "hr[]p[Text]hr[]"],
    ["overview.md", "a\n@since 1", "p[a] @since 1"],
    ["package-info.ts", "/** Licence. */\n/** Reads a/** files. */\nexport {};", "p[Reads a/** files.]"],
    ["package-info.ts", "/** a\n@module */\n/** b */\nexport const b = 1;", "p[a]"],
    ["package-info.ts", "// /** a */", ""],
  ])("%s: %j", ([file, text, expected]) => expect(showComment(parseFile(file, text))).toBe(expected));
});

test("places are those of the source", () => {
  const comment = parseSource(
    "/**\n * a {@link B}\n *\n * ```\n * c\n * ```\n *   @odd <a onclick=x>d</a>\n */",
  );
  const places = [...nodesOf(comment).flatMap(({ place }) => place ?? []), ...comment.diagnostics];
  expect(places.map(({ line, column }) => `${line}:${column}`)).toEqual(["2:13", "5:4", "7:6", "7:14"]);
});

test("code in a list or a quote has the place of its own line", () => {
  const text =
    "[a]: /b\n\n- a\n\n  b\n- ```\n  same\n  ```\n\n> c\nd\n>\n> ```\n> same\n> ```\n\nd\n\n    same";
  const blocks = nodesOf(parseFile("README.md", text)).filter(({ kind }) => kind === "code");
  expect(blocks.map(({ place }) => `${place.line}:${place.column}`)).toEqual(["7:3", "14:3", "19:5"]);
});
