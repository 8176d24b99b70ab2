import { relative } from "node:path";
import { expect, test } from "vitest";
import { wholePassage } from "../src/comment/passage.ts";
import { hasWord } from "../src/support/identifiers.ts";
import { isWithin, relativePath, toPosix } from "../src/support/paths.ts";
import { placeAfter } from "../src/support/place.ts";

test("the short way to a relative path agrees with Node's", () => {
  const steps = ["", "/", "/a", "/ab", "/.", "/..", "/.a", "/..a"];
  const paths = steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => `/top${a}${b}${c}`)));
  for (const directory of ["/", "/top", "/top/", "/top/a", "/top/a/.."]) {
    const ways = paths.map((path) => toPosix(relative(directory, path)));
    expect(paths.map((path) => relativePath(directory, path))).toEqual(ways);
    expect(paths.map((path) => isWithin(directory, path))).toEqual(
      ways.map((way) => way.split("/")[0] !== ".."),
    );
  }
});

test.for([1, 30, 31, 200])(
  "each offset in %i lines has its place, with or without a table of lines",
  (count) => {
    const text = Array.from({ length: count }, (_, line) => "x".repeat(line % 4)).join("\n");
    const passage = wholePassage(text, { file: "a.md", line: 1, column: 1 });
    const offsets = Array.from({ length: text.length + 1 }, (_, offset) => offset);
    expect(offsets.map((offset) => passage.placeAt(offset))).toEqual(
      offsets.map((offset) => placeAfter(text.slice(0, offset), "a.md")),
    );
  },
);

test.for([
  ["T", "T", true],
  ["Tree<TT, T>", "T", true],
  ["Tree<T1, _T, T$, éT>", "T", false],
  ["use a$ instead", "a$", true],
  ["any text", "", false],
])("whether %s has the word %s", ([text, word, expected]) => expect(hasWord(text, word)).toBe(expected));
