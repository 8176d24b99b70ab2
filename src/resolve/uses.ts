import type { Catalog } from "../model/catalog.ts";
import { isType } from "../model/entities.ts";
import type { Type, Use } from "../model/project.ts";

/** Lists on each type where it is extended, held, accepted and returned. */
export function collectUses(catalog: Catalog, wanted: boolean): void {
  for (const declaration of catalog.declarations) delete declaration.uses;
  if (!wanted) return;
  for (const user of catalog.declarations) {
    const roles: [Use["role"], (Type | undefined)[]][] = [
      ["extended", user.heritage.map(({ type }) => type.slice(0, 1))],
      ["held", [user.type, ...user.heritage.map(({ type }) => type.slice(1))]],
      ["accepted", user.signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type))],
      ["returned", user.signatures.map(({ returns }) => returns)],
    ];
    for (const [role, types] of roles) {
      const ids = new Set(
        types
          .flatMap((type) => type ?? [])
          .flatMap((token) => (typeof token === "string" ? [] : (token.target ?? []))),
      );
      for (const used of catalog.all([...ids]))
        if (used !== user && isType(used)) (used.uses ??= []).push({ role, by: user.id });
    }
  }
}
