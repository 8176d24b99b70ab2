/**
 * What a page says of a component, whatever made it.
 * @module
 */
import { isMarkupOnly, typeText } from "../../model/entities.ts";
import type { Declaration, Field } from "../../model/project.ts";
import { tagIn } from "../../model/status.ts";
import type { Translate } from "../../support/labels.ts";

/** The props of a component that takes them as a parameter. */
export function propFieldsOf({ component, signatures }: Declaration): Field[] {
  const fields = component?.framework === "react" ? (signatures[0]?.parameters[0]?.fields ?? []) : [];
  return fields.filter(({ name, role }) => !role && !name.includes("."));
}

/** The least that users must write in markup. */
export function usageOf(declaration: Declaration): string {
  const { component, members, typeParameters, imports } = declaration;
  const imported = imports?.[0]?.name;
  const name = imported === undefined || /(?:^|\.)default$/.test(imported) ? declaration.name : imported;
  if (!component) return "";
  const required = [
    ...members.flatMap((each) => (each.required ? (each.attribute ?? each.name) : [])),
    ...propFieldsOf(declaration).flatMap((each) =>
      each.optional || each.default || each.variants ? [] : each.name,
    ),
  ];
  const { framework, selector = name } = component;
  const bound = required.map(
    (prop) =>
      ` ${framework === "vue" ? `:${prop}="…"` : framework === "angular" ? `[${prop}]="…"` : `${prop}={…}`}`,
  );
  const [props] = declaration.signatures[0]?.parameters ?? [];
  if (props && !props.optional && !props.fields?.length) bound.push(" {...props}");
  if (component.selector === undefined) {
    const generics = isMarkupOnly(declaration)
      ? typeParameters.map(
          (each) => each.name + (each.constraint ? ` extends ${typeText(each.constraint)}` : ""),
        )
      : [];
    return `<${name}${[...new Set(bound)].join("")} />${generics.length > 0 ? `\n<!-- ${generics.join(", ")} -->` : ""}`;
  }
  return selector
    .split(",")
    .map((each) => {
      const [, tag, rest = ""] = /^([\w-]*)((?:\[[\w-]+(?:=[^\]]*)?\])*)$/.exec(each.trim()) ?? [];
      if (tag === undefined) return `<!-- ${each.trim()} -->`;
      const attributes = (rest.match(/[^[\]]+/g) ?? []).filter((attribute) => !required.includes(attribute));
      return `<${[tag || "div", ...attributes].join(" ")}${bound.join("")}></${tag || "div"}>`;
    })
    .join("\n");
}

/** What the framework gives every component, and no page lists. */
export function commonPartsOf({ component }: Declaration, t: Translate): string {
  return component?.framework === "vue"
    ? t("Like every Vue component, it also takes key, ref, class and style.")
    : "";
}

/** The short facts of a prop or an event besides its type, as labels with code. */
export function factsOf(
  { name, attribute, value, comment }: Declaration,
  owner: Declaration | undefined,
): [label: string, code: string][] {
  const isAlias = owner?.component?.framework === "angular" && attribute !== name;
  return [
    ...(attribute === undefined
      ? []
      : [[isAlias ? "In markup" : "Attribute", attribute] as [string, string]]),
    ...(value === undefined || tagIn(comment, "default") ? [] : [["Default", value] as [string, string]]),
  ];
}
