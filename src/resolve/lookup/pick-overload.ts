import { typeText } from "../../model/entities.ts";
import type { Parameter, Signature } from "../../model/project.ts";
import { splitOutsideBrackets } from "../../model/reference.ts";

const JAVA_TWINS: ReadonlyMap<string, string> = new Map([
  ..."int long short byte float double Integer Long Short Byte Float Double Number"
    .split(" ")
    .map((name): [string, string] => [name, "number"]),
  ..."String char Character CharSequence".split(" ").map((name): [string, string] => [name, "string"]),
  ["Boolean", "boolean"],
  ["Object", "object"],
  ["BigInteger", "bigint"],
]);

/** The index of the overload that a written parameter list picks: first by count, and then by types. */
export function pickOverload(signatures: readonly Signature[], list: string): number | undefined {
  const written = list === "" ? [] : splitOutsideBrackets(list, ",").map(writtenType);
  const scores = signatures.map(({ parameters: all }) => {
    const parameters = all.filter(({ name }) => name !== "this");
    const required = parameters.filter(({ optional, rest }) => !optional && !rest).length;
    if (written.length < required || (written.length > parameters.length && !parameters.at(-1)?.rest))
      return -1;
    const likeness = written.reduce(
      (sum, type, index) => sum + similarity(type, parameters[index] ?? parameters.at(-1)!),
      0,
    );
    return 2 * likeness + Number(written.length === parameters.length);
  });
  const best = Math.max(-1, ...scores);
  return best < 0 ? undefined : scores.indexOf(best);
}

/** The type in one entry of a written parameter list, which may be `name: Type`, Java's `Type name`, or a type alone. */
function writtenType(parameter: string): string {
  const [, ...typed] = splitOutsideBrackets(parameter, ":");
  const type =
    typed.length > 0
      ? typed.join(":")
      : parameter.trim().replace(/^((?!readonly|typeof|keyof)\S*[\w>\].]) +[\w$]+$/, "$1");
  return normalize(
    type
      .trim()
      .replace(/^\.\.\.(?=.*\[\]$)/, "")
      .replace(/^\.\.\.(.*)|(.*)\.\.\.$/, "$1$2[]"),
  );
}

function normalize(type: string): string {
  return type
    .replace(/^readonly |\s+/g, "")
    .replace(/[\w$.]+/g, (dotted) => {
      const name = dotted.slice(dotted.lastIndexOf(".") + 1);
      return JAVA_TWINS.get(name) ?? name;
    })
    .replace(/^(?:Array|ReadonlyArray|List)<(\w+)>$/, "$1[]");
}

function similarity(written: string, parameter: Parameter): number {
  const declared = normalize(typeText(parameter.type));
  const erased = (type: string): string => type.replace(/<.*>/, "");
  if (declared === written) return 3;
  if (erased(declared) === erased(written) || (parameter.rest && declared === `${written}[]`)) return 2;
  return Number(
    splitOutsideBrackets(declared, "|").includes(written) ||
      (written === "Function" && declared.includes("=>")),
  );
}
