/**
 * The API of tsdoc-gen: {@link generate} does a run from code, a {@link Plugin} changes the model, and a {@link Doclet} turns it into any format.
 * @module
 */
export type { Doclet, DocletContext, OutputFile } from "./doclets/doclet.ts";
export { generate } from "./generate.ts";
export type * from "./model/project.ts";
export type * from "./model/text.ts";
export type { Options, PackageOptions, Visibility } from "./options/types.ts";
export type { Plugin, PluginContext } from "./plugins/plugin.ts";
export type { Result } from "./run/result.ts";
export type { Diagnostic } from "./support/diagnostic.ts";
export type { Place } from "./support/place.ts";
