/**
 * What users would want to know of a declaration, although no type shows it.
 * @module
 */
import { mainComments, typeText } from "../model/entities.ts";
import type { Declaration } from "../model/project.ts";
import { plainText } from "../model/rich-text.ts";
import { statusTag } from "../model/status.ts";
import { both, type Both } from "../support/collections.ts";
import { canonical, type Naming } from "./canonical.ts";
import { compatible, type Finding, review } from "./findings.ts";

export function remarksOn(pair: Both<Declaration>, namings: Both<Naming>): Finding[] {
  const [before, after] = pair;
  const spell = (code: string, side: number): string => canonical([code], namings[side]!);
  const findings: Finding[] = [];
  if (
    before.value !== undefined &&
    after.value !== undefined &&
    spell(before.value, 0) !== spell(after.value, 1)
  )
    findings.push((after.kind === "enum-member" ? review : compatible)("It has another value."));

  if (before.component?.selector !== undefined && before.component.selector !== after.component?.selector)
    findings.push(review(`It is no longer written as ${before.component.selector}.`));
  if (before.attribute !== undefined && before.attribute !== after.attribute)
    findings.push(review(`It is no longer written as ${before.attribute}.`));

  const [had, has] = both(pair, defaultsOf);
  for (const [key, { subject, code }] of has) {
    const old = had.get(key)?.code;
    if (old !== undefined && spell(old, 0) !== spell(code, 1))
      findings.push(compatible(`${subject} has changed from ${old} to ${code}.`));
  }

  const [olds, news] = both(pair, ({ heritage }, side) =>
    heritage.map(
      ({ type }) =>
        namings[side].catalog.declaration(typeof type[0] === "object" ? type[0].target : undefined)?.name ??
        typeText(type).replace(/<.*/s, ""),
    ),
  );
  for (const [index, name] of news.entries()) {
    const {
      relation,
      type: [head],
    } = after.heritage[index]!;
    // Nobody sees that members have moved to a base which cannot be named.
    const isUnseen = typeof head === "object" && namings[1].catalog.declaration(head.target)?.unexported;
    if (!olds.includes(name) && !isUnseen && before.kind === after.kind)
      findings.push(compatible(`It now ${relation} ${name}.`));
  }

  if (statusTag(before, "deprecated") && !statusTag(after, "deprecated"))
    findings.push(compatible("It is no longer deprecated."));
  return findings;
}

/** The default values that a declaration states, by their positions. */
function defaultsOf(declaration: Declaration): Map<string, { subject: string; code: string }> {
  const found = new Map<string, { subject: string; code: string }>();
  const tag = mainComments(declaration)
    .flatMap(({ tags }) => tags)
    .find(({ name }) => name === "default");
  if (tag) found.set("", { subject: "Its default", code: plainText(tag.body).trim() });
  for (const [overload, { parameters }] of declaration.signatures.entries())
    for (const [index, parameter] of parameters.entries()) {
      // The fields of a named type have declarations of their own.
      const fields = (parameter.fields ?? []).filter(
        ({ comment }) => !comment || parameter.type.every((token) => typeof token === "string"),
      );
      for (const { name, default: code } of [parameter, ...fields]) {
        const key = `${declaration.signatures.length} ${overload} ${index} ${name === parameter.name ? "" : name}`;
        if (code !== undefined) found.set(key, { subject: `The default of ${name}`, code });
      }
    }
  return found;
}
