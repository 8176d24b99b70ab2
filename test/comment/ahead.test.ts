import { expect, test } from "vitest";
import { parseAhead } from "../../src/comment/ahead.ts";
import { parseComment } from "../../src/comment/comment.ts";
import { unwrapComment } from "../../src/comment/passage.ts";
import { splitSections } from "../../src/comment/sections.ts";

function parse(source, isAhead) {
  const effects = [];
  const context = {
    report: (...fault) => effects.push(fault),
    acceptedTags: new Set(),
    readSnippet: (file) => (effects.push(file), { file, text: "shown();" }),
  };
  const sections = splitSections(unwrapComment(source, { file: "a.ts", line: 3, column: 1 }));
  for (const section of isAhead ? sections : []) parseAhead(section, context);
  const waiting = sections[0].passage.ahead?.length ?? 0;
  return {
    waiting,
    result: [parseComment(sections, context), effects],
    again: parseComment(sections, context),
  };
}

test.each([
  ["/** Some *words*, and {@link A a `label`}.\n * @param a the `first`\n * @beta and **more** */", 3],
  ["/** @example A *title*\n * ```ts\n * run();\n * ``` */", 1],
  ["/** {@return the *sum*} */", 0],
  ['/** {@snippet file="b.ts"} */', 0],
  ["/** An {@unknown tag}. */", 0],
])("%j is the same when it is parsed ahead", (source, waiting) => {
  const ahead = parse(source, true);
  expect(ahead.waiting).toBe(waiting);
  expect(ahead.result).toEqual(parse(source, false).result);
  expect(ahead.again).toEqual(ahead.result[0]);
});
