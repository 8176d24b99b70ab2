import { cached } from "../support/collections.ts";
import { memberKey } from "./members.ts";
import type { Declaration, Mention } from "./project.ts";
import type { CodeBlock, Comment, Id, Link, Markup, Pointer } from "./text.ts";

/** What the first names of a reference mean in the file where it is written. */
export interface Binding extends Pointer {
  /** The documented things that they name; a type and a value may share a name. Empty when there is none. */
  targets: Id[];
  /** How many of the reference's names this accounts for. */
  depth: number;
  /** Set for a built-in such as the DOM's `Node`. A declaration of the project with the same name is preferred to it. */
  global?: true;
}

/**
 * What the compiler knows and the resolve passes need, but no output may show.
 * It is kept beside the model because it names things that are not documented.
 */
export class CompilerFacts {
  readonly bindings = new Map<Link, Binding>();
  /** The names that a module or type has but does not document. */
  readonly omitted = new Map<Id, Set<string>>();
  /** The keys of the members that a type has and hides. They mask the members of its supertypes. */
  readonly hiddenMembers = new Map<Id, Set<string>>();
  /** The members of classes that give no value, so that the default of an overridden member still holds. */
  readonly valueless = new Set<Id>();
  /** Names in JSDoc types that their file does not import, to be searched for as links are. */
  readonly unbound = new Set<Mention>();
  /** What JSDoc's tags call things, such as `_.assign` or `ol/Map.Map`, with a dot for every sign. An empty list means that the path exists but is hidden. */
  readonly namePaths = new Map<string, Id[]>();
  /** The links and code blocks whose faults are not reported: those in borrowed text, and in pages that nobody asked for. */
  readonly unreported = new Set<Link | CodeBlock>();
  /** The code in a dependency's comments. A name there does not mean its namesake in this project. */
  readonly foreignCode = new Set<Markup | CodeBlock>();
  /**
   * Comments that can be inherited although their declarations are not in the model, as a dependency's are not.
   * The key is the `{@inheritDoc}` that names one, or the id of the member that overrides one.
   */
  readonly inheritable = new Map<Link | Id, Comment>();

  hide(owner: Id, member: Pick<Declaration, "name" | "modifiers">): void {
    this.omit(owner, member.name);
    cached(this.hiddenMembers, owner, () => new Set()).add(memberKey(member));
  }

  omit(owner: Id, name: string): void {
    this.omitted.set(owner, (this.omitted.get(owner) ?? new Set()).add(name));
  }
}
