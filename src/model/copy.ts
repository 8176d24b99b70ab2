import type { CompilerFacts } from "./compiler-facts.ts";

/** Makes one copy of a model, for later stages to change. What the original shares, the copy shares too. */
export class ModelCopy {
  readonly #copies = new Map<unknown, unknown>();

  /** The copy of a part. It may be asked for ahead of the whole, if that part will not change. */
  readonly of = <T>(value: T): T => {
    if (typeof value !== "object" || value === null) return value;
    let copy = this.#copies.get(value);
    if (copy) return copy as T;
    if (Array.isArray(value)) copy = value.map(this.of);
    else {
      const fields = (copy = { ...value }) as Record<string, unknown>;
      // No later stage changes a place.
      for (const key in fields) if (key !== "place") fields[key] = this.of(fields[key]);
    }
    this.#copies.set(value, copy);
    return copy as T;
  };

  /** Tells `to` of the copy what `from` knows of the original. */
  passOn(from: CompilerFacts, to: CompilerFacts): void {
    // What has no copy is no longer in the model.
    const twinOf = <T>(value: T): T | undefined =>
      typeof value === "string" ? value : (this.#copies.get(value) as T | undefined);
    for (const [heir, comment] of from.inheritable)
      if (twinOf(heir)) to.inheritable.set(twinOf(heir)!, this.of(comment));
    for (const [link, binding] of from.bindings) if (twinOf(link)) to.bindings.set(twinOf(link)!, binding);
    for (const name of ["unbound", "unreported", "foreignCode", "valueless"] as const)
      for (const each of from[name]) if (twinOf(each)) (to[name] as Set<unknown>).add(twinOf(each));
    for (const name of ["omitted", "hiddenMembers"] as const)
      for (const [owner, names] of from[name]) to[name].set(owner, new Set(names));
    for (const [path, ids] of from.namePaths)
      to.namePaths.set(path, [...(to.namePaths.get(path) ?? []), ...ids]);
  }
}
