/**
 * Checks the shape of a model that a plugin has changed, so that a fault is blamed on the plugin and not on a later stage.
 * @module
 */
import { DECLARATION_KINDS, entitiesIn } from "../model/entities.ts";
import type { Project } from "../model/project.ts";
import { isObject } from "../support/collections.ts";

/** Gives the way to what is wrong in a value, and what is wrong there. */
type Check = (value: unknown) => string | undefined;

const string: Check = (value) => (typeof value === "string" ? undefined : " must be a string");
const number: Check = (value) => (typeof value === "number" ? undefined : " must be a number");
const oneOf =
  (...choices: readonly string[]): Check =>
  (value) =>
    choices.includes(value as string) ? undefined : ` must be one of ${choices.join(", ")}`;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined ? undefined : check(value);

const list =
  (check: Check): Check =>
  (value) => {
    if (!Array.isArray(value)) return " must be a list";
    for (const [index, item] of (value as unknown[]).entries()) {
      const fault = check(item);
      if (fault)
        return `[${isObject(item) && typeof item.name === "string" ? JSON.stringify(item.name) : index}]${fault}`;
    }
    return undefined;
  };

const object =
  (fields: Record<string, Check>): Check =>
  (value) => {
    if (!isObject(value)) return " must be an object";
    for (const key in fields) {
      const fault = fields[key]!(value[key]);
      if (fault) return `.${key}${fault}`;
    }
    return undefined;
  };

const place = object({ file: string, line: number, column: number });
const text: Check = list((piece) => {
  if (typeof piece === "string") return undefined;
  const check = PIECES.get(isObject(piece) ? piece.kind : undefined);
  return check ? check(piece) : " must be text, as parse() gives it";
});
const attributes: Check = (value) =>
  isObject(value) ? list(string)(Object.values(value)) : " must be an object";
const PIECES = new Map<unknown, Check>([
  ["markup", object({ tag: string, children: text, attributes: optional(attributes) })],
  ["code", object({ text: string, place })],
  ["link", object({ reference: string, text: string, label: optional(text), place })],
  ["term", object({ text: string, description: string })],
]);
const comment = optional(
  object({
    place,
    body: text,
    tags: list(object({ name: string, subject: optional(text), body: text, place })),
  }),
);
const mention = object({ text: string });
const type = list((token) => (typeof token === "string" ? undefined : mention(token)));
const field: Check = object({ name: string, type, comment, fields: optional(list((each) => field(each))) });
const fields = optional(list(field));
const typeParameters = list(
  object({ name: string, constraint: optional(type), default: optional(type), comment, fields }),
);
const documented = { id: string, name: string, comment, summary: text };
const reexports = list(object({ name: string, source: mention, comment }));
const ids = optional(list(string));
const declaration: Check = object({
  ...documented,
  kind: oneOf(...DECLARATION_KINDS),
  place,
  modifiers: list(string),
  imports: optional(list(object({ from: string, name: string }))),
  typeParameters,
  heritage: list(object({ relation: oneOf("extends", "implements"), type })),
  type: optional(type),
  value: optional(string),
  signatures: list(object({ comment, typeParameters, parameters: list(field), returns: optional(type) })),
  members: list((each) => declaration(each)),
  fields,
  reexports: optional(reexports),
  supertypes: ids,
  masks: ids,
});
const module = object({
  ...documented,
  kind: oneOf("module"),
  path: string,
  specifiers: list(string),
  members: list(declaration),
  reexports,
});
const guides = optional(list(object({ id: string, path: string, title: string, comment })));
const library = object({
  ...documented,
  kind: oneOf("library"),
  packages: list(object({ ...documented, kind: oneOf("package"), path: string, modules: list(module) })),
  sources: list(object({ file: string, path: string, text: string })),
  guides,
});
const PROJECT = object({
  name: string,
  comment,
  framing: object({}),
  libraries: list(library),
  assets: list(object({ path: string, base64: string })),
  guides,
});

/** Says what is wrong with a model, if anything is. */
export function faultIn(project: Project): string | undefined {
  try {
    JSON.stringify(project);
  } catch {
    return "it holds itself, or a value that JSON cannot";
  }
  const fault = PROJECT(project);
  if (fault) return `project${fault}`;
  if (project.libraries.length === 0) return "it has no library";
  const seen = new Set<string>();
  const twin = project.libraries
    .flatMap((each) => entitiesIn(each))
    .find(({ id }) => seen.size === seen.add(id).size);
  return twin && `two things have the id ${twin.id}`;
}
