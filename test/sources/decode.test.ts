import { join } from "node:path";
import { expect, test } from "vitest";
import { readText } from "../../src/sources/decode.ts";
import { document } from "../support/document.ts";
import { command, folder, readFiles } from "../support/folder.ts";

const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

const SAVED = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16": (text) => utf16(`\uFEFF${text}`),
  "big-endian UTF-16": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "Windows-1252": windows1252,
};

const PROJECT = {
  "package.json": '{\n"name": "café", "description": "For €."\n}\n',
  "tsdoc-gen.json": '{\n// Für alle.\n"doctitle": "Café €"\n}\n',
  "README.md": "# Café\n\nCosts 5 €.\n\n- one\n- two\n",
  "src/pay/package.html": "<body>\nLöhne in €.\n@since 1\n</body>\n",
  "src/pay/a.ts":
    "// Größe\n/**\n * Größe in €.\n * @example\n * a\n *   b\n */\nexport const größe = `€\n`;\nexport class A {}\n",
};

test.for(Object.entries(SAVED))("files saved with %s give the same site", async ([name, save]) => {
  const saved = Object.fromEntries(Object.entries(PROJECT).map(([path, text]) => [path, save(text)]));
  const plain = await document(PROJECT, { linksource: true });
  const { site, diagnostics } = await document(saved, { linksource: true, expected: ["encoding"] });
  expect(site.text).toContain("Größe in €.");
  expect(site.files).toEqual(plain.site.files);
  expect(diagnostics).toHaveLength(name === "Windows-1252" ? Object.keys(PROJECT).length : 0);
});

test("an argument file may be UTF-16, and -encoding reaches the compiler", () => {
  const cwd = folder({
    args: utf16('\uFEFF-doctitle "Café €"\r\n-encoding koi8-r\r\nsrc\r\n'),
    "src/a.ts": Buffer.from("export const \xc4\xc1 = 1;", "latin1"),
  });
  expect(command(cwd, ["@args"])).toMatchObject({ status: 0, stderr: "" });
  const files = readFiles(join(cwd, "docs"));
  expect(files["index.html"]).toContain("Café €");
  expect(files["a/module-summary.html"]).toContain(">да<");
});

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const META = '<META http-equiv="Content-Type" content="text/html; Charset=KOI8-R">';

test.for([
  { about: "-encoding", content: bytes([0x93, 0xfa]), encoding: "Shift_JIS", text: "日" },
  { about: "a mark over -encoding", content: "\uFEFFé", encoding: "latin1", text: "é" },
  {
    about: "a charset over -encoding",
    content: bytes(META, [0xc4, 0xc1]),
    encoding: "latin1",
    text: `${META}да`,
  },
  { about: "an outdated charset", content: "<meta charset=iso-8859-1>é", text: "<meta charset=iso-8859-1>é" },
  {
    about: "one damaged byte",
    content: bytes("é日本語", [0xff]),
    text: "é日本語\uFFFD",
    codes: ["encoding"],
  },
  { about: "one NUL", content: "'\0'", text: "'\0'" },
  { about: "binary data", content: bytes([0x89, 0, 0, 1, 2, 0xff, 3]), codes: ["unreadable-file"] },
])("$about", ({ content, encoding, text, codes = [] }) => {
  const reported = [];
  const file = join(folder({ "a.html": content }), "a.html");
  expect(readText(file, { encoding, report: (code) => reported.push(code) })).toBe(text);
  expect(reported).toEqual(codes);
});
