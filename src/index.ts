/**
 * The API of tsdoc-gen: {@link generate} does a run from code, and a {@link Doclet} turns the model into any format.
 * @module
 */
export { generate, type Result } from "./api.ts";
export type { Doclet, DocletContext, OutputFile } from "./doclets/doclet.ts";
export type { Diagnostic } from "./model/diagnostic.ts";
export type * from "./model/project.ts";
export type { ApiFile } from "./model/stored.ts";
export type * from "./model/text.ts";
export type { Options, Visibility } from "./options/options.ts";
