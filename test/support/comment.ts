import { parseComment } from "../../src/comment/comment.ts";
import { parseDocument } from "../../src/comment/document.ts";
import { unwrapComment } from "../../src/comment/passage.ts";
import { splitSections } from "../../src/comment/sections.ts";

function withContext(parser, snippets) {
  const diagnostics = [];
  const comment = parser({
    report: (code, message, place) => diagnostics.push({ code, message, ...place }),
    acceptedTags: new Set(),
    readSnippet: (file) => (Object.hasOwn(snippets, file) ? { file, text: snippets[file] } : undefined),
  });
  return { ...comment, diagnostics };
}

/** Parses a whole doc comment, and gives its `body`, `tags` and `diagnostics`. */
export function parseSource(source, snippets = {}) {
  const sections = splitSections(unwrapComment(source, { file: "a.ts", line: 1, column: 1 }));
  return withContext((context) => parseComment(sections, context), snippets);
}

/** Parses text as the content of a doc comment with leading asterisks. */
export function parse(text, snippets) {
  return parseSource(`/**\n${text.replace(/^/gm, " * ")}\n */`, snippets);
}

export function parseFile(file, text) {
  return withContext((context) => parseDocument(text, file, context), {});
}

/** Writes a tree compactly. Brackets mark elements, as in `p[a em[b]]`, so that text never looks like one. */
export function show(text) {
  return text.map(showPiece).join("");
}

function showPiece(piece) {
  if (typeof piece === "string") return piece;
  if (piece.kind === "term") return `term[${piece.text}|${piece.description}]`;
  if (piece.kind === "code") return `block${piece.language ? `:${piece.language}` : ""}[${piece.text}]`;
  if (piece.kind === "link") {
    const name = `${piece.style === "code" ? "link" : piece.style}${piece.tentative ? "?" : ""}`;
    return `${name}[${piece.reference}${piece.label ? `|${show(piece.label)}` : ""}]`;
  }
  const attributes = Object.entries(piece.attributes ?? {}).map(([name, value]) => `${name}=${value}`);
  return `${piece.tag}${attributes.length > 0 ? `(${attributes.join(" ")})` : ""}[${show(piece.children)}]`;
}

/** A parsed comment on one line: its description, each tag, and the code of each diagnostic. */
export function showComment({ body = [], tags = [], diagnostics }) {
  return [
    show(body),
    ...tags.map(
      ({ name, subject, body: text }) => `@${name}${subject ? `(${show(subject)})` : ""} ${show(text)}`,
    ),
    ...diagnostics.map(({ code }) => `!${code}`),
  ]
    .map((part) => part.replace(/\s+$/, ""))
    .filter(Boolean)
    .join(" ");
}
