import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitWords } from "../../src/options/argument-file.ts";
import { parseArguments } from "../../src/options/arguments.ts";
import { OPTIONS } from "../../src/options/table.ts";
import { validate } from "../../src/options/validate.ts";
import { Failure } from "../../src/support/diagnostic.ts";

const parse = (line, files = {}) =>
  validate(
    parseArguments(line.split(" "), (path) => files[path]),
    "command",
  );

describe("flags", () => {
  test.each([
    ["-d out src lib", { outDir: "out", inputs: ["src", "lib"] }],
    ["--d=out -author --use", { outDir: "out", author: true, use: true }],
    ["--out-dir a -d b", { outDir: "b" }],
    ["-version", { version: true }],
    ["--version", { printVersion: true }],
    ["-private -public", { visibility: "public" }],
    ["-tag todo:a:Later -tag x:X", { tag: ["todo:a:Later", "x:X"] }],
    [
      "-group Core a*:b -group Rest c",
      {
        group: [
          ["Core", "a*:b"],
          ["Rest", "c"],
        ],
      },
    ],
    ["-Xdoclint -Xdoclint:-missing,-html", { doclint: ["all", "-missing", "-html"] }],
    ["--serve src", { serve: 8080, inputs: ["src"] }],
    ["--serve 0 --coverage 87.5%", { serve: 0, coverage: 87.5 }],
    ["-notimestamp src", { inputs: ["src"] }],
    ["-bottom -end-", { bottom: "-end-" }],
    ["-- -odd @odd", { inputs: ["-odd", "@odd"] }],
    [
      "-doclet @acme/doclet -group @acme @acme/*",
      { doclet: ["@acme/doclet"], group: [["@acme", "@acme/*"]] },
    ],
  ])("%s", (line, options) => {
    expect(parse(line)).toEqual(options);
  });

  test("each takes one dash or two, but for the two versions", () => {
    for (const { flag, key } of OPTIONS.filter((option) => !option.flag.endsWith("-version"))) {
      const read = (dashes) => parseArguments([flag.replace(/^-+/, dashes), "1", "2"], () => "");
      expect(read("-")).toHaveProperty(key);
      expect(read("--")).toEqual(read("-"));
    }
  });

  test.each([
    ["-autor", "unknown flag -autor; did you mean -author?"],
    ["--verson", "did you mean --version?"],
    ["-verson", "did you mean -version?"],
    ["--out x", "did you mean -d?"],
    ["--zzzzzz", "unknown flag --zzzzzz; see --help"],
    ["-classpath lib", "-classpath is a flag for Java"],
    ["-J-Xmx1g", "is a flag for Java"],
    ["-stylesheetfile a.css", "use --add-stylesheet"],
    ["-d", "-d needs DIR"],
    ["-d -quiett src", "-d needs DIR"],
    ["-doctitle --out-dir=x", "-doctitle needs HTML"],
    ["-linkoffline https://example.org", "-linkoffline needs URL DIR"],
    ["-use=yes", "-use takes no value"],
    ["--serve 70000", "--serve must be a number from 0 to 65535, not 70000"],
    ["-Xmaxwarns many", "must be a whole number"],
    ["--diagnostics xml", "one of text, json, github"],
    ["-Xdoclint:mising", "did you mean missing?"],
    ["-encoding morse", "unknown encoding morse"],
    ["--source-url https://example.org/x", "with {path} in it"],
    ["--base-url example.org", "must start with https://"],
    ["--logo logo.html", "--logo: the file must be an image"],
    ["--nav-link Blog", "--nav-link needs TEXT URL"],
    ["--nav-link Blog javascript:alert(1)", "is no web, mail or relative address"],
    ["--nav-link Blog data:image/svg+xml,x", "is no web, mail or relative address"],
    ["--nav-link Blog https://", "is no web, mail or relative address"],
    ["--nav-link https://example.org Blog", "the text comes first"],
    ["-d=", "the path is empty"],
  ])("%s is refused", (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });
});

describe("argument files", () => {
  test("stand where they are named, and name no others", () => {
    const files = { a: "-d first @b -doctitle", c: "-use" };
    expect(parse("-d zero @a Title @c x", files)).toEqual({
      outDir: "first",
      doctitle: "Title",
      use: true,
      inputs: ["@b", "x"],
    });
  });

  test.each([
    ["a\tb\r\n c", ["a", "b", "c"]],
    ["a # the rest\nb#c", ["a", "b#c"]],
    [`"a b" 'c "d"' "" -top='e f'`, ["a b", 'c "d"', "", "-top=e f"]],
    ["it's don't", ["it's", "don't"]],
    [String.raw`"say \"hi\" twice" "<a href=\"x\">"`, ['say "hi" twice', '<a href="x">']],
    [String.raw`C:\src "C:\my docs\" "b"`, ["C:\\src", "C:\\my docs\\", "b"]],
  ])("%s", (text, words) => {
    expect(splitWords(text, "args")).toEqual(words);
  });

  test("an open quote is reported at its place", () => {
    const place = { file: "args", line: 2, column: 6 };
    expect(() => splitWords('-use\n-top "a b', "args")).toThrow(
      expect.objectContaining({ code: "usage", place }),
    );
  });

  test("may be very long", () => {
    const text = `-top "${"x".repeat(2_000_000)}" ${"a.ts ".repeat(300_000)}`;
    const { top, inputs } = parseArguments(["@list"], () => text);
    expect([top.length, inputs.length]).toEqual([2_000_000, 300_000]);
  });
});

// FUZZ_SEED and FUZZ_RUNS turn these into a longer search.
describe("any input", () => {
  const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };
  const sign = fc.constantFrom(..."\"'\\#=:@-% \t\r\n,.0a".split(""), "__proto__", "\u2028", "\ud800");
  const noise = fc.oneof(fc.string({ unit: sign }), fc.string({ unit: "binary" }));
  const flag = fc.constantFrom(...OPTIONS.map((option) => option.flag));
  const word = fc.oneof(
    noise,
    flag,
    fc.tuple(flag, noise).map((pair) => pair.join("=")),
  );

  /** The result, or nothing after a usage failure. */
  function attempt(action) {
    try {
      return action();
    } catch (error) {
      if (error instanceof Failure && error.code === "usage") return undefined;
      throw error;
    }
  }

  test("gives options or a usage failure", () => {
    const property = fc.property(fc.array(word), fc.array(word), (argv, inFile) => {
      const options = attempt(() =>
        validate(
          parseArguments(argv, () => inFile.join(" ")),
          "command",
        ),
      );
      const keys = ["inputs", ...OPTIONS.map(({ key }) => key)];
      expect(keys).toEqual(expect.arrayContaining(Object.keys(options ?? {})));
    });
    fc.assert(property, runs);
  });

  test("loses no word of a command line", () => {
    const repeatable = OPTIONS.filter(({ type }) => type === "list" || type === "pairs");
    const plain = noise.map((text) => `w${text}`);
    const step = fc.tuple(fc.option(fc.constantFrom(...repeatable)), plain, plain);
    const property = fc.property(fc.array(step), (steps) => {
      const expected = {};
      const argv = steps.flatMap(([option, first, second]) => {
        const value = option?.type === "pairs" ? [first, second] : first;
        (expected[option?.key ?? "inputs"] ??= []).push(value);
        return [option?.flag ?? [], value].flat();
      });
      expect(parseArguments(argv, () => "")).toEqual(expected);
    });
    fc.assert(property, runs);
  });

  test("loses no word of an argument file", () => {
    // Single quotes hold anything but themselves, and double quotes anything but themselves and a last backslash.
    const quoted = fc.oneof(
      noise.map((text) => text.replaceAll("'", "")).map((text) => [`'${text}'`, text]),
      noise.map((text) => `${text.replaceAll('"', "")}.`).map((text) => [`"${text}"`, text]),
    );
    const gap = fc.constantFrom(" ", "\n", "\r\n", " # 'a \"remark\n");
    const property = fc.property(fc.array(fc.tuple(quoted, gap)), (parts) => {
      const text = parts.map(([[written], space]) => written + space).join("");
      expect(splitWords(text, "args")).toEqual(parts.map(([[, meant]]) => meant));
    });
    fc.assert(property, runs);
  });

  test("loses only quoting and white space of any text without a comment", () => {
    const letters = (text) => text.replace(/["'\\\s]/g, "");
    const property = fc.property(noise, (written) => {
      const text = written.replaceAll("#", "");
      const words = attempt(() => splitWords(text, "args"));
      if (words) expect(letters(words.join(""))).toBe(letters(text));
      else expect(text).toMatch(/["']/);
    });
    fc.assert(property, runs);
  });
});
