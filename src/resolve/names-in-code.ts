/**
 * Links the code spans that name a declaration, and the library's own names in examples. It never warns.
 * @module
 */
import { commentsOf, isDeclaration, mainComments, projectComments } from "../model/entities.ts";
import type { Declaration, Entity } from "../model/project.ts";
import type { CodeBlock, Comment, Id, Link, Markup, NameInCode, Text } from "../model/text.ts";
import { cached } from "../support/collections.ts";
import { LIMITS } from "../support/limits.ts";
import { CertainNames } from "./lookup/certain.ts";
import type { Finder } from "./lookup/finder.ts";

/** The names that were found in each piece of code, by the entity that shows it. They hold while only comments change. */
export type KnownNames = Map<Id, Map<string, NameInCode[]>>;

export function linkNamesInCode(finder: Finder, known: KnownNames | undefined): void {
  const { catalog, facts } = finder;
  const certain = new CertainNames(finder);
  const done = new Set<Text>();

  const recall = (code: string, from: Entity | undefined, find: () => NameInCode[]): NameInCode[] =>
    known
      ? cached(
          cached(known, from?.id ?? "", () => new Map()),
          code,
          find,
        )
      : find();
  const addNames = (block: CodeBlock, from: Entity | undefined): void => {
    const { text, language = "ts" } = block;
    if (block.names || text.length > LIMITS.linkedExample || !SCRIPT.test(language)) return;
    const names = recall(text, from, () => namesInExample(text, from, certain));
    if (names.length > 0) block.names = names;
  };

  const visit = (text: Text, from: Entity | undefined, comment: Comment): void => {
    if (text.every((piece) => typeof piece === "string") || done.has(text)) return;
    done.add(text);
    for (let index = 0; index < text.length; index++) {
      const piece = text[index]!;
      if (
        typeof piece === "string" ||
        (piece.kind !== "code" && piece.kind !== "markup") ||
        facts.foreignCode.has(piece)
      )
        continue;
      if (piece.kind === "code") addNames(piece, from);
      else if (piece.tag === "code") text[index] = linkedSpan(piece, from, comment) ?? piece;
      else if (!/^(?:a|h\d|pre|summary)$/.test(piece.tag)) visit(piece.children, from, comment);
    }
  };
  const seen = new Set<Comment>();
  const visitComment = (comment: Comment, from: Entity): void => {
    if (seen.has(comment)) return;
    seen.add(comment);
    visit(comment.body, from, comment);
    for (const { body } of comment.tags) visit(body, from, comment);
  };
  const linkedSpan = (span: Markup, from: Entity | undefined, { place }: Comment): Link | undefined => {
    const [written] = span.children;
    if (span.role || span.children.length !== 1 || typeof written !== "string") return undefined;
    const [, name, call] = SPAN.exec(written) ?? [];
    if (name === undefined) return undefined;
    // No block of code starts with NUL, so none is taken for this span.
    const [found] = recall(`\0${written}`, from, () => {
      const target = certain.find(name.split(/[.#]/), call !== undefined, from, "prose");
      // A link to where the reader already is would only distract.
      const isHere = from && catalog.lineage(from).some((each) => each.name === target?.name);
      return target && !isHere ? [{ at: 0, target: target.id }] : [];
    });
    if (!found) return undefined;
    return {
      kind: "link",
      reference: name,
      text: written,
      label: [span],
      style: "plain",
      target: found.target,
      place,
    };
  };

  // Text that is shown in several places is read from the declaration that it is written on.
  const written = catalog.entities.filter((entity) => !(isDeclaration(entity) && entity.derived));
  for (const [entities, textsOf] of [
    [written, mainComments],
    [catalog.entities, commentsOf],
  ] as const)
    for (const entity of entities) for (const comment of textsOf(entity)) visitComment(comment, entity);
  for (const comment of projectComments(catalog.project)) visit(comment.body, undefined, comment);
}

/** `Name`, `Name.member`, `Name#member`, and the same with `new` or an empty list of arguments. */
const SPAN = /^(?:new )?([A-Za-z_$][\w$]{0,80}(?:[.#][A-Za-z_$][\w$]{0,80}){0,4})(\((?:\.\.\.)?\))?$/;

const SCRIPT = /^(?:[cm]?[jt]sx?|typescript|javascript)$/;
const IMPORT = /\bimport\s+(?:type\s+)?([^"';]{1,2000}?)\s*from\s*["']([^"'\n]+)["']/g;
/** What holds no names of the code, or else a dotted name that is no property of something before it. */
const TOKEN =
  /\bimport\b[^"';(]{0,2000}["'][^"'\n]*["']|\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|(?<![\w$.#-])([A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*)/g;
/** The parts of an example that give it names of its own: declarations, patterns and parameters. */
const BINDING =
  /\b(?:const|let|var|function\*?|class|interface|type|enum|namespace)\s+(\{[^{}=]*\}|\[[^[\]=]*\]|[\w$]+)|\(([^()]{0,200})\)\s*(?=[:{]|=>)|([\w$]+)\s*=>/g;

function namesInExample(text: string, from: Entity | undefined, certain: CertainNames): NameInCode[] {
  const imports = importsIn(text);
  const bound = new Set(
    Array.from(text.matchAll(BINDING), ([, ...parts]) =>
      // What follows a colon among parameters is a type.
      (parts[1]?.replace(/:[^,]*/g, "") ?? parts.join(" ")).split(/[^\w$]+/),
    ).flat(),
  );
  const names: NameInCode[] = [];
  for (const { 1: dotted, index } of text.matchAll(TOKEN)) {
    if (dotted === undefined) continue;
    const path = dotted.split(".");
    const [before, after] = [
      text.slice(Math.max(0, index - 12), index),
      text.slice(index + dotted.length, index + dotted.length + 3),
    ];
    if (bound.has(path[0]!) || /^(?:\??:|\s?=[^=>])/.test(after)) continue;
    const imported = imports.get(path[0]!);
    const isCalled = /^[(<]/.test(after);
    // Without an import, a word may be prose, as in JSX, or a variable that the example takes for granted.
    const isUsed =
      isCalled || path.length > 1 || /(?:<\/?|new |extends |implements |instanceof |: )$/.test(before);
    const find = (count: number): Declaration | undefined =>
      imported
        ? certain.imported(imported.from, [...imported.names, ...path.slice(1, count)])
        : isUsed
          ? certain.find(path.slice(0, count), isCalled && count === path.length, from, "example")
          : undefined;
    for (let count = Math.min(path.length, 3); count > 0; count--) {
      const target = find(count);
      if (!target) continue;
      if (target !== from)
        names.push({
          at: index + path.slice(0, count - 1).join(".").length + Number(count > 1),
          target: target.id,
        });
      break;
    }
  }
  return names;
}

/** What an example imports, by the name that it has there. A whole module has no exported name. */
function importsIn(code: string): Map<string, { from: string; names: string[] }> {
  const imports = new Map<string, { from: string; names: string[] }>();
  for (const [, clause = "", from = ""] of code.matchAll(IMPORT)) {
    const [outside = "", inside = ""] = clause.split(/[{}]/);
    const add = (part: string, isNamed: boolean): void => {
      const [exported = "", local = exported] = part
        .trim()
        .replace(/^type\s+/, "")
        .split(/\s+as\s+/);
      imports.set(local, { from, names: exported === "*" ? [] : [isNamed ? exported : "default"] });
    };
    for (const part of outside.split(",")) add(part, false);
    for (const part of inside.split(",")) add(part, true);
  }
  return imports;
}
