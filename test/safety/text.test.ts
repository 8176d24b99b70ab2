import { join } from "node:path";
import { runInNewContext } from "node:vm";
import MarkdownIt from "markdown-it";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { folder, readFiles } from "../support/folder.ts";
import { quickCommand } from "../support/generate.ts";

// Wherever this is not escaped, it makes an element or an attribute named `trap`.
const TRAP = `'" trap=1 ]]>--><trap>&`;
const LITERAL = JSON.stringify(`</script></title>${TRAP}`);

function namesIn(node) {
  const own = [node.nodeName, ...(node.attrs ?? []).map(({ name }) => name)];
  return [...own, ...[...(node.childNodes ?? []), ...(node.content ? [node.content] : [])].flatMap(namesIn)];
}

test("text from comments, names, literals, file names and package.json stays text", async () => {
  const cwd = folder({
    "package.json": {
      name: TRAP,
      version: TRAP,
      description: TRAP,
      repository: `https://github.com/a/${TRAP}`,
    },
    [`src/${TRAP}/${TRAP}.ts`]: `
      /**
       * ${TRAP} {@code ${TRAP}} {@link Base ${TRAP}} {@index <trap> ${TRAP}} [a](#x "<trap>") {@link \u001b[2Jgone}
       * # ${TRAP}
       * \`\`\`${TRAP}
       * ${TRAP}
       * \`\`\`
       * @since ${TRAP}
       * @category ${TRAP}
       * @deprecated ${TRAP}
       */
      export class Child extends Base<${LITERAL}> { ${LITERAL}(a = ${LITERAL}) {} }
      export class Base<T> {}
      export enum Kind { ${LITERAL} = ${LITERAL} }
      export const value = ${LITERAL};
      class Renamed extends Child {}
      export { Renamed as ${LITERAL} };`,
    "src/\u001b[31mred.ts": "/** {@link gone} */ export const red = 1;",
  });
  const doclets = ["html", "markdown"].flatMap((name) => ["-doclet", name]);
  const { status, stdout, stderr } = await quickCommand(cwd, [
    ...doclets,
    "-use",
    "-linksource",
    "--base-url",
    "https://example.org/a&b/",
    "src",
  ]);
  expect(status).toBe(0);
  expect(stderr).toContain("\\u001b[2Jgone");
  expect(stdout + stderr).not.toContain("\u001b");

  const files = Object.entries(readFiles(join(cwd, "docs")));
  const ending = (pattern) => files.filter(([path]) => pattern.test(path));
  const markdown = new MarkdownIt({ html: true });
  const documents = [
    ...ending(/\.(?:html|svg|xml)$/),
    ...ending(/\.md$/).map(([path, text]) => [path, markdown.render(text)]),
  ];
  expect(documents.filter(([, html]) => namesIn(parse(html)).includes("trap")).map(([path]) => path)).toEqual(
    [],
  );
  expect(documents.some(([, html]) => html.includes("<svg") && html.includes("Child"))).toBe(true);
  expect(ending(/sitemap\.xml$/)[0][1]).not.toMatch(/&(?!amp;)/);

  const [[, search]] = ending(/search[^/]*\.js$/);
  const self = {};
  runInNewContext(search, { self });
  expect(JSON.stringify(self)).toContain(JSON.stringify(TRAP).slice(1, -1));
});
