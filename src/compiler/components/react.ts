/**
 * The components of React and its like. Most are functions or classes like any other, and are only marked.
 * @module
 */
import type { Node } from "typescript/ast";
import { SignatureKind } from "typescript/sync";
import { typeText } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { signaturesOfKind } from "../checker/answers.ts";
import { attachDoc } from "../comments/parse.ts";
import type { Task } from "../program/queue.ts";
import type { Framework, Reader } from "../reader/reader.ts";
import type { Doc } from "../syntax/doc.ts";
import { annotationOf, isComponentName, valueOf } from "../syntax/nodes.ts";
import { typeOfValue } from "../types/value-types.ts";
import { addParts, partsOfType } from "./parts.ts";

const RENDERED = /\b(?:JSX\.Element|React(?:Node|Element|Portal)|VNode|JSXElement)\b|^Element\b/;

export default {
  read(reader, owner, node, doc) {
    const code = (annotationOf(node) ?? valueOf(node))?.getText().slice(0, 100) ?? "";
    return /^styled[.(]|StyledComponent\w*</.test(code) ? readStyled(reader, owner, node, doc) : undefined;
  },
  complete(reader, owner, node) {
    if (!isComponentName(owner.name)) return;
    const hasMarkup = (): boolean =>
      /\.[jt]sx$/.test(node.getSourceFile().fileName) && /<\/|\/>/.test(node.getText());
    reader.during("substitute", owner, () => {
      if (!owner.component && isComponent(owner, hasMarkup)) owner.component = { framework: "react" };
    });
  },
} satisfies Framework;

/** The signatures of a styled component are pages of its library's types, so only its props are shown. */
function* readStyled(reader: Reader, owner: Declaration, node: Node, doc: Doc | undefined): Task<boolean> {
  const type = yield* typeOfValue(reader, node);
  const plainest = type && (yield* signaturesOfKind(reader, type, SignatureKind.Call)).at(-1);
  if (!plainest || reader.files.isOwn(plainest.declaration)) return false;
  owner.component = { framework: "react" };
  attachDoc(reader, owner, doc);
  const props = yield* reader.checker.getParameterType.gen(plainest, 0);
  addParts(reader, owner, "prop", yield* partsOfType(reader, owner, props, node));
  return true;
}

function isComponent({ kind, signatures, heritage }: Declaration, hasMarkup: () => boolean): boolean {
  if (kind === "class")
    return heritage.some(({ type }) => /^(?:\w+\.)?(?:Pure)?Component\b/.test(typeText(type)));
  return (
    kind === "function" &&
    signatures.some(
      ({ parameters, returns = [] }) =>
        parameters.length <= 2 &&
        (RENDERED.test(typeText(returns)) || parameters[0]?.name === "props" || hasMarkup()),
    )
  );
}
