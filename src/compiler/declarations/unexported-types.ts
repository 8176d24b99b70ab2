import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import type { Reader } from "../reader/reader.ts";
import { isTypeShown } from "../rules/audience.ts";
import { nameText, partsOf } from "../syntax/nodes.ts";
import { declare, roleOf } from "./declare.ts";

/** Documents a type that a signature uses and nothing exports: in its own module if that is an input, else beside its user. */
export function declareUnexportedType(reader: Reader, nodes: readonly Node[], owner: Declaration): void {
  // The member that names the type may have turned out to be hidden.
  if (!reader.registry.byId.has(owner.id)) return;
  const types = nodes.filter(
    (node) =>
      !reader.registry.isDecided(node) &&
      ["class", "interface", "enum", "type", "typedef"].includes(roleOf(reader, node) ?? ""),
  );
  const first = types[0];
  const own = first && partsOf(first).name;
  if (!first || !own || !isTypeShown(reader, first)) return;
  const names = [nameText(own)];
  for (let outer = first.parent; !ts.isSourceFile(outer); outer = outer.parent)
    if (ts.isModuleDeclaration(outer) && ts.isIdentifier(outer.name) && outer.name.text !== "global")
      names.unshift(outer.name.text);
  declare(reader, types, {
    name: names.join("."),
    container: reader.registry.modules.get(first.getSourceFile()) ?? reader.registry.moduleOf(owner),
    unexported: true,
  });
}
