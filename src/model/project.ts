/**
 * The model: plain data that the compiler stage fills, the resolve passes complete and doclets read.
 * It is also the format of `api.json`, so a field may be added but never renamed or removed.
 * @module
 */
import type { Place } from "../support/place.ts";
import type { Comment, Id, Pointer, Text } from "./text.ts";

/** What everything with a page or an anchor has. */
export interface Documented {
  /** Unique in the project. */
  id: Id;
  /** The name that readers see. */
  name: string;
  /** The comment. A function's is here only when all of its overloads share it; else see its signatures. */
  comment?: Comment;
  /** The first sentence, as inline text; empty when there is no comment. */
  summary: Text;
}

/** All that one run documents. */
export interface Project {
  /** The name in package.json, else `API`. */
  name: string;
  /** The version in package.json. */
  version?: string;
  /** The overview of a monorepo. A single library's overview is its own comment. */
  comment?: Comment;
  /** The text of `-doctitle`, `-header`, `-top` and `-bottom`. */
  framing: Framing;
  /** One library, or one for each package of a monorepo. */
  libraries: Library[];
  /** The `doc-files` and images that comments show. */
  assets: Asset[];
  /** The guides that belong to no one library, in reading order. */
  guides?: Guide[];
  /** How much of each package is documented; filled with `--coverage`. */
  coverage?: Coverage[];
  /** How each library differs from an earlier release; filled with `--compare` or `--versioned`. */
  comparisons?: Comparison[];
}

/** How one library differs from an earlier release. */
export interface Comparison {
  /** The library's name. */
  library: string;
  /** The version of the earlier release. */
  earlierVersion?: string;
  /** The differences, by name. */
  changes: Change[];
}

/** One difference between two releases. */
export interface Change {
  /** What happened to it. */
  action: "removed" | "changed" | "added" | "deprecated";
  /** What that means for code that uses it. `review` says that the comparison cannot tell. */
  impact: "breaking" | "review" | "compatible";
  /** The name as users reach it, such as `Cart.add`. For a whole entry point or package, its specifier. */
  name: string;
  /** The module specifiers that it is imported from. */
  from: string[];
  /** What differs, in short sentences. */
  reasons: string[];
  /** The notices of a deprecation, with their links. `reasons` has their plain text. */
  notices?: Text[];
  /** Set if it was `@alpha`, `@beta` or `@experimental`, and so may break in any release. */
  unstable?: true;
  /** The reason for which `--accept-change` lets it pass. */
  accepted?: string;
  /** It in this release or, if it was removed, what held it. */
  target?: Id;
  /** How it was declared, without comments, links, members and the overloads that stayed the same. */
  before?: Declaration;
  /** How it is declared now, in the same form. */
  after?: Declaration;
}

/** How much of one package is documented. */
export interface Coverage {
  /** The package. */
  package: Id;
  /** How many of its declarations should have a comment. */
  total: number;
  /** Those that have none. */
  missing: Id[];
}

/** What the user puts around the pages. */
export interface Framing {
  /** The overview's heading. */
  doctitle?: Text;
  /** For the navigation bar. */
  header?: Text;
  /** For the top of each page. */
  top?: Text;
  /** For the bottom of each page. */
  bottom?: Text;
}

/** An npm package. Its comment is the overview. */
export interface Library extends Documented {
  /** Tells it from the other things with an id. */
  kind: "library";
  /** The version in package.json. */
  version?: string;
  /** The address of a source line, with `{path}` and `{line}` to fill from a {@link Place}. `{path:src}` starts at that folder. */
  sourceUrl?: string;
  /** The options that decided which declarations it holds, such as `-protected`. Older files do not say. */
  selection?: string[];
  /** Set if its package.json lets users import files that are no entry points. */
  deepImports?: true;
  /** Set if it is a private package that was documented by itself. A merge leaves it out. */
  private?: true;
  /** The directories that hold documented modules, by path. */
  packages: Package[];
  /** The files that declarations come from; empty without `-linksource`. */
  sources: Source[];
  /** Its guides, in reading order. */
  guides?: Guide[];
  /** What the compiler compares another release with; filled for `api.json` and with `--compare`. */
  typings?: Typings;
}

/** A library's declaration files, without their comments and all that is hidden. Only tsdoc-gen is meant to read them. */
export interface Typings {
  /** The files of its modules, each with the specifiers that import it. */
  entries: { file: string; specifiers: string[] }[];
  /** The text for each source file, by the name that a {@link Place} gives that. */
  files: Record<string, string>;
}

/** A page of prose, made from a Markdown file. */
export interface Guide {
  /** Unique in the project, and what the `target` of a link to the guide holds. */
  id: Id;
  /** Its place among the guides, with `/` and without an extension. */
  path: string;
  /** From its front matter, its first heading or its file's name. */
  title: string;
  /** All of its text, the first heading too. It has no tags. */
  comment: Comment;
  /** Set if it is a page only because a link leads to it. Lists of the guides leave it out. */
  unlisted?: true;
}

/** A directory of modules, as in Java. */
export interface Package extends Documented {
  /** Tells it from the other things with an id. */
  kind: "package";
  /** Relative to the source root, with `/`; empty for the root itself. */
  path: string;
  /** Its modules, by path. */
  modules: Module[];
}

/** A source file. */
export interface Module extends Documented {
  /** Tells it from the other things with an id. */
  kind: "module";
  /** Relative to the source root, with `/` and the extension. */
  path: string;
  /** The name that it has by its path or its specifier, if `@module` names it. */
  defaultName?: string;
  /** What users write after `from` to import it; empty unless package.json exposes it. */
  specifiers: string[];
  /** The declarations whose home it is, in source order. */
  members: Declaration[];
  /** Its exports whose home is elsewhere, or that have another name there. */
  reexports: Reexport[];
}

/** An export that is documented in another place. */
export interface Reexport {
  /** The exported name; `*` stands for all the exports of a module. */
  name: string;
  /** The declaration or module that is exported. */
  source: Mention;
  /** Set if it is exported with `export type`, and so gives no value. */
  typeOnly?: true;
  /** The comment on the export itself. */
  comment?: Comment;
}

/** The kinds of declaration. The last seven are members of another. */
export type Kind =
  | "class"
  | "interface"
  | "enum"
  | "namespace"
  | "function"
  | "constant"
  | "variable"
  | "type"
  | "constructor"
  | "property"
  | "accessor"
  | "method"
  | "call"
  | "index"
  | "enum-member";

/** Keywords of a declaration, and facts that read like them. `get` and `set` tell which halves an accessor has. */
export type Modifier =
  | "private"
  | "protected"
  | "static"
  | "abstract"
  | "readonly"
  | "async"
  | "const"
  | "var"
  | "optional"
  | "get"
  | "set"
  | "default"
  | "global"
  | "ambient";

/** Anything declared in code, at the top of a module or as a member. */
export interface Declaration extends Documented {
  /** What it is. */
  kind: Kind;
  /** What the code declares it as, if a tag such as `@class` has it shown as another kind. */
  writtenAs?: Kind;
  /** Where its name is written. */
  place: Place;
  /** Its modifiers. */
  modifiers: Modifier[];
  /** Set when it is documented although nothing exports it, as when a public signature uses it. */
  unexported?: true;
  /** Set if it is unexported, but can still be imported by the path of its file. */
  deepImport?: true;
  /** The package that declares it, if the library re-exports it from a dependency. */
  dependency?: string;
  /** Set for a member that is declared in another place, and comes here through a computed type or a value. */
  derived?: true;
  /** The member that it is derived from, if that is documented. */
  derivedFrom?: Id;
  /** How to import it from the package, best first. */
  imports?: Import[];
  /** Its decorators as written, with the `@`. */
  decorators?: string[];
  /** The type parameters of a class, interface or type alias. */
  typeParameters: TypeParameter[];
  /** Its `extends` and `implements` clauses, one entry for each type. */
  heritage: Heritage[];
  /** The type of a value, or what an alias stands for. */
  type?: Type;
  /** The parameter of an accessor's setter, if there is no getter or that has another type or status. In the last case it holds the setter's comment. */
  setter?: Parameter;
  /** A literal initial value, as source code. */
  value?: string;
  /** The overloads of what can be called, without the implementation signature. */
  signatures: Signature[];
  /** Its own members in source order, and then the derived ones. Others are inherited through {@link supertypes}. */
  members: Declaration[];
  /** The parts of its type that are no members, such as the variants of a union or the properties of a nested object. */
  fields?: Field[];
  /** The members and fields that it has, and that are not listed. */
  unlisted?: Unlisted[];
  /** The exports of a namespace whose home is elsewhere. */
  reexports?: Reexport[];
  /** The documented types that it directly extends or implements, the superclass first. */
  supertypes?: Id[];
  /** The documented types whose members are static members of this class, since a call that it extends has them. */
  staticsFrom?: Id[];
  /** The members of its supertypes that it does not have, since it declares them again and hides them. */
  masks?: Id[];
  /** The documented types that directly extend or implement it. */
  subtypes?: Id[];
  /** The nearest member that this one replaces. */
  overrides?: Id;
  /** The interface members that this one implements. */
  specifiedBy?: Id[];
  /** Where this type appears in other declarations; filled with `-use`. */
  uses?: Use[];
  /** Set if users write it in markup. */
  component?: Component;
  /** What a component's member is in markup. One without a role is reached through the component's instance. */
  role?: "prop" | "event" | "slot";
  /** The name of a prop or an event in markup, where that is not the member's. An element's prop has it only if it is an attribute. */
  attribute?: string;
  /** Set for a prop that markup must give. */
  required?: true;
  /** Set for a prop whose changes the component passes back: to a binding, or to its attribute. */
  reflects?: true;
  /** How it differs from the release that it was compared with. */
  novelty?: "new" | "changed";
  /** The version that added it, if `--versioned` saw that happen. */
  since?: string;
}

/** What makes a declaration a component. Its props, events and slots are its members, but React's are its parameter's fields. */
export interface Component {
  /** What it is made for. */
  framework: "vue" | "svelte" | "react" | "angular" | "custom-element";
  /** An element's tag name, or an Angular selector. The others are written by their names. */
  selector?: string;
}

/** Some members or fields that exist but are not listed, mostly because there are too many. */
export interface Unlisted {
  /** How many there are, if that is known. */
  count?: number;
  /** The package or the type that they come from, if they are not the library's own. With neither field, they are nested too deep. */
  from?: string;
}

/** One way to import a declaration. */
export interface Import {
  /** The module specifier, such as `rxjs/operators`. */
  from: string;
  /** The exported name: `default` for a default export, and `space.name` within `export * as space`. */
  name: string;
  /** Set for a value that is exported as a type only. */
  typeOnly?: true;
}

/** One type in an `extends` or `implements` clause. */
export interface Heritage {
  /** The keyword before it. */
  relation: "extends" | "implements";
  /** The type as written. */
  type: Type;
  /** Set if it is computed, as `Omit<A, "b">` is. What it gives is then among the derived members. */
  computed?: true;
  /** Set if an interface that is merged into the class extends it. The class then has its members without declaring them. */
  merged?: true;
}

/** One appearance of a type in another declaration. */
export interface Use {
  /** The part that the type plays there. */
  role: "extended" | "held" | "accepted" | "returned";
  /** The declaration that uses it. */
  by: Id;
}

/** One way to call a function, method or constructor. */
export interface Signature {
  /** Its own comment, less the tags that now describe parameters. */
  comment?: Comment;
  /** Its type parameters. */
  typeParameters: TypeParameter[];
  /** Its parameters. */
  parameters: Parameter[];
  /** The return type; a class's constructor has none. */
  returns?: Type;
}

/** A type parameter. */
export interface TypeParameter {
  /** Its name. */
  name: string;
  /** `const`, `in` or `out`, as written. */
  modifiers?: string[];
  /** The type after `extends`. */
  constraint?: Type;
  /** The type after `=`. */
  default?: Type;
  /** The text of its `@typeParam` tag. */
  comment?: Comment;
  /** The parts of its constraint and its default, if any of them has a comment. */
  fields?: Field[];
}

/** A property of an object type that is shown in place and has no anchor. */
export interface Field {
  /** Its name. Fields of a field are listed after it with dotted names. */
  name: string;
  /** Set if it is no property of the type, but a value of a union, a parameter, or a property of a function's result or of a base's type argument. */
  role?: "value" | "parameter" | "result" | "argument";
  /** Its type; empty when unknown. */
  type: Type;
  /** Whether it may be left out. */
  optional?: true;
  /** The variants of a union that have it, if not all do. Each is named by its discriminant, as in `kind: "circle"`. */
  variants?: string[];
  /** Its default value, as source code. */
  default?: string;
  /** Its own comment, or the text of the tag that describes it. */
  comment?: Comment;
}

/** A parameter. A destructured one is named by its `@param` tag, else by its pattern. */
export interface Parameter extends Field {
  /** Whether it is written with `...`. */
  rest?: true;
  /** The properties of an options object. An empty list marks one whose type is in a package that is not in the model. */
  fields?: Field[];
  /** The properties that it has, and that are not listed. */
  unlisted?: Unlisted[];
}

/** A type as one line of code: runs of plain text, and names that may lead somewhere. */
export type Type = Token[];

/** A piece of a type. */
export type Token = string | Mention;

/** A name in code. */
export interface Mention extends Pointer {
  /** The name as it is shown. */
  text: string;
}

/** A file that is copied into the output. */
export interface Asset {
  /** The library whose folder it goes in; absent for the top of a monorepo's site. */
  library?: Id;
  /** Relative to that folder, with `/`. */
  path: string;
  /** Its bytes. */
  base64: string;
}

/** The text of a source file. */
export interface Source {
  /** As in {@link Place#file}. */
  file: string;
  /** Relative to the source root, with `/`. */
  path: string;
  /** The decoded text. */
  text: string;
}

/** Anything that has an id. */
export type Entity = Library | Package | Module | Declaration;

/** The content of `api.json`. */
export interface ApiFile extends Project {
  /** Changes only when old files need a migration, which every later release then has. */
  formatVersion: 1;
}
