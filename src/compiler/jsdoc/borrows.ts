/**
 * `@borrows other as name` gives a member the comment of something else.
 * @module
 */
import type { Node } from "typescript/ast";
import type { Reader } from "../reader/reader.ts";
import { commentOf } from "../rules/own-comment.ts";
import { tagsIn } from "../syntax/doc.ts";
import { parseNamePath } from "../syntax/name-tags.ts";
import { partsOf, valueOf } from "../syntax/nodes.ts";
import { unwrappedStatements } from "../syntax/wrappers.ts";
import { type Claim, describedPart } from "./claims.ts";
import { nameInCode } from "./name-paths.ts";
import type { Owners } from "./owners.ts";

/** The claims for the members that a comment borrows. They have no code, as the lender's may be documented itself. */
export function borrowedBy(
  reader: Reader,
  owners: Owners,
  borrower: Claim,
  claims: readonly Claim[],
): Claim[] {
  const { file } = borrower;
  return tagsIn(borrower.doc, "borrows").flatMap(({ subject = "", passage, at }): Claim[] => {
    const [from = "", to = from] = subject.split(" as ");
    const source = parseNamePath(from);
    const path = [...source.owner, source.name];
    const lender = owners.find(path, file);
    const node: Node | undefined =
      reader.registry.decisions().find(([, declaration]) => lender && declaration === lender)?.[0] ??
      unwrappedStatements(file.node)
        .map(describedPart)
        .find((part) => part && nameInCode(part) === from);
    const doc =
      (node && commentOf(reader, node)) ??
      claims.find(({ owner, name }) => [...owner, name].join(".") === path.join("."))?.doc;
    if (!doc) {
      if (!node) reader.report("unresolved-link", `@borrows: cannot find ${from}`, passage.placeAt(at));
      return [];
    }
    const { owner, name, sign } = parseNamePath(to);
    return [
      {
        doc,
        file: reader.files.of(doc.scope),
        kind: node && partsOf(valueOf(node) ?? node).parameters ? "function" : undefined,
        code: undefined,
        owner: [...borrower.owner, borrower.name],
        name,
        sign: owner[0] === "this" ? "#" : sign,
        namesOwner: false,
      },
    ];
  });
}
