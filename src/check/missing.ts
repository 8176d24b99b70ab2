import type { Catalog } from "../model/catalog.ts";
import { mainComments, typeText } from "../model/entities.ts";
import type { Declaration, Library, Parameter, Signature } from "../model/project.ts";
import type { Comment, Tag } from "../model/text.ts";
import type { Report } from "../support/diagnostic.ts";

/** A derived member has the comment of its declaration, and a dependency's is not the user's to write. */
export function needsComment({ derived, dependency }: Declaration): boolean {
  return !derived && dependency === undefined;
}

/** Whether a reader is told anything of a declaration. An inherited comment counts. */
export function isDocumented(declaration: Declaration): boolean {
  const describes = ({ body, tags }: Comment): boolean =>
    body.length > 0 || tags.some(({ name }) => name === "returns" || name === "deprecated");
  // The class's comment serves its constructor, which only needs its parameters described.
  const isDescribedConstructor =
    declaration.kind === "constructor" &&
    declaration.signatures.every(({ parameters }) => parameters.every(({ comment }) => comment));
  return isDescribedConstructor || mainComments(declaration).some(describes);
}

/** Reports what has no comment, and what has one that leaves out a parameter or the result. */
export function reportMissing(catalog: Catalog, reportIn: (library: Library) => Report): void {
  for (const declaration of catalog.declarations.filter(needsComment)) {
    const report = reportIn(catalog.libraryOf(declaration));
    const { kind, place, comment, signatures } = declaration;
    const name = catalog.qualifiedName(declaration);
    if (!isDocumented(declaration)) report("missing-comment", `${name} has no comment`, place);
    else if (kind !== "index") {
      for (const signature of signatures) {
        const tags = [...(signature.comment?.tags ?? []), ...(comment?.tags ?? [])];
        for (const parameter of signature.parameters.filter((each) => !isDescribed(each, tags)))
          report("missing-param", `${name} has no @param for ${parameter.name}`, place);
        const describesResult = tags.some((tag) => tag.name === "returns" || tag.name === "yields");
        if (kind !== "constructor" && hasResult(signature) && !describesResult)
          report("missing-return", `${name} has no @return`, place);
      }
    }
  }
}

/** A destructured parameter has no name for a tag, so the comments of its fields count. */
function isDescribed({ name, comment, fields = [] }: Parameter, tags: readonly Tag[]): boolean {
  return (
    name === "this" ||
    comment !== undefined ||
    (/^[{[]/.test(name) && fields.some((field) => field.comment)) ||
    tags.some((tag) => tag.name === "param" && tag.subject?.[0] === name)
  );
}

function hasResult({ returns }: Signature): boolean {
  return (
    returns !== undefined && !/^(?:void|undefined|never|asserts .*|Promise<void>)$/.test(typeText(returns))
  );
}
