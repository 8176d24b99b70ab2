import type { Catalog } from "../model/catalog.ts";
import type { Report } from "../model/diagnostic.ts";
import type { Declaration, Library } from "../model/project.ts";
import type { Comment } from "../model/text.ts";
import { mainComments, typeText } from "../model/walk.ts";

/** Whether a reader is told anything of a declaration. An inherited comment counts. */
export function isDocumented(declaration: Declaration): boolean {
  const describes = ({ body, tags }: Comment): boolean =>
    body.length > 0 || tags.some(({ name }) => name === "returns" || name === "deprecated");
  // A constructor is its class, and needs only its parameters described.
  const hasParameters =
    declaration.kind === "constructor" &&
    declaration.signatures.every(({ parameters }) => parameters.every(({ comment }) => comment));
  return hasParameters || mainComments(declaration).some(describes);
}

/** Reports what has no comment, and what has one that leaves out a parameter or the result. */
export function reportMissing(catalog: Catalog, reportIn: (library: Library) => Report): void {
  for (const declaration of catalog.declarations) {
    const report = reportIn(catalog.libraryOf(declaration));
    const { place, comment: shared } = declaration;
    const name = catalog.qualifiedName(declaration);
    if (!isDocumented(declaration)) {
      report("missing-comment", `${name} has no comment`, place);
      continue;
    }
    for (const { parameters, returns, comment } of declaration.kind === "index"
      ? []
      : declaration.signatures) {
      const tags = [...(comment?.tags ?? []), ...(shared?.tags ?? [])];
      const undescribed = parameters.filter(
        (parameter) =>
          parameter.name !== "this" &&
          !parameter.comment &&
          !parameter.fields?.some((field) => field.comment && !/^\w/.test(parameter.name)),
      );
      for (const parameter of undescribed) {
        if (!tags.some((tag) => tag.name === "param" && tag.subject?.[0] === parameter.name))
          report("missing-param", `${name} has no @param for ${parameter.name}`, place);
      }
      const hasResult =
        returns &&
        declaration.kind !== "constructor" &&
        !/^(?:void|undefined|never|asserts .*|Promise<void>)$/.test(typeText(returns));
      if (hasResult && !tags.some((tag) => tag.name === "returns" || tag.name === "yields"))
        report("missing-return", `${name} has no @return`, place);
    }
  }
}
