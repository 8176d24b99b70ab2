import { declarationCode, signatureCode } from "../../src/doclets/shared/code.ts";
import { plainText } from "../../src/model/rich-text.ts";

/**
 * The model as a few lines of text, for tests to compare whole. A name that leads to a declaration is `‹Name›`,
 * one that leads to another site `«Name»`, and a comment follows `//`.
 */
export function outline({ catalog }) {
  const code = (tokens) =>
    tokens
      .map((token) =>
        typeof token === "string"
          ? token
          : token.target
            ? `‹${token.text}›`
            : token.url
              ? `«${token.text}»`
              : token.text,
      )
      .join("")
      .replaceAll("\n", " ");
  const words = (text) => plainText(text).replace(/\s+/g, " ").trim();
  const note = (comment) => {
    const tags =
      comment?.tags.map(({ name, subject = [], body }) => `@${name} ${words(subject)} ${words(body)}`) ?? [];
    return comment ? ` // ${words([words(comment.body), " ", tags.join(" ")])}` : "";
  };
  const fields = (list = [], prefix = "") =>
    list.map(
      (field) =>
        `  - ${prefix}${field.name}${field.optional ? "?" : ""}: ${code(field.type)}${field.default ? ` = ${field.default}` : ""}${field.variants ? ` [${field.variants.join(", ")}]` : ""}${note(field.comment)}`,
    );
  const described = (list) =>
    list.flatMap((each) => [
      ...(each.comment ? [`  - ${each.name}${note(each.comment)}`] : []),
      ...fields(each.fields, `${each.name}.`),
    ]);
  const contents = (container) =>
    [
      ...container.members.flatMap((member) => lines(member, container)),
      ...(container.reexports ?? []).map(
        ({ name, source, comment }) => `export ${name} = ${code([source])}${note(comment)}`,
      ),
    ].map((line) => `  ${line}`);

  function lines(declaration, owner) {
    const marks = [
      ...declaration.modifiers.filter((word) => word === "default" || word === "global"),
      ...(declaration.unexported ? ["unexported"] : []),
      ...(declaration.derived && !owner.derived ? ["derived"] : []),
    ]
      .map((mark) => `(${mark}) `)
      .join("");
    const head = code(declarationCode(declaration)) || (declaration.comment ? declaration.name : "");
    return [
      ...(head
        ? [
            marks + head + note(declaration.comment),
            ...described(declaration.typeParameters),
            ...fields(declaration.fields),
          ]
        : []),
      ...declaration.signatures.flatMap((signature) => [
        marks + code(signatureCode(declaration, signature, owner)) + note(signature.comment),
        ...described([...signature.typeParameters, ...signature.parameters]),
      ]),
      ...contents(declaration),
    ];
  }
  const modules = catalog.entities.filter(({ kind }) => kind === "module");
  return `\n${modules.flatMap((module) => [module.path + note(module.comment), ...contents(module)]).join("\n")}\n`;
}
