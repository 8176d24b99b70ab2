import fc from "fast-check";
import { expect, test } from "vitest";
import { wrapCode } from "../../../src/doclets/shared/wrap-code.ts";
import { typeText } from "../../../src/model/entities.ts";

/** Lays out a line in which `«extends»` stands for a keyword of the declaration. */
function laidOut(line) {
  const code = line.split(/«|»/).map((text, index) => (index % 2 === 1 ? { text, role: "keyword" } : text));
  return typeText(wrapCode(code));
}

/** Each case is its own input too, once it is joined into one line. */
const CASES = {
  "what fits stays on one line": `
function weigh(parcel: Parcel, unit?: Unit): number`,
  "parameters go one to a line": `
function send(
  parcel: Parcel<Contents, Wrapping>,
  onArrival: (when: Date, where: Depot) => void
): Receipt | undefined`,
  "an object keeps a short alternative beside it": `
function send(
  options?: {
    readonly express?: boolean | undefined;
    readonly insuredFor?: number | undefined
  } | undefined
): void`,
  "a union lines up under its name": `
readonly state?:
    WaitingForCollection
  | TravellingBetweenDepots
  | OutForDelivery
  | ReturnedToTheSender`,
  "many short alternatives fill their lines": `
type Day =
    "monday" | "tuesday" | "wednesday" | "thursday" | "friday" | "saturday"
  | "sunday" | "holiday" | "strike"`,
  "a chain of conditions stays flat, and one within a true branch is indented": `
type Rate<T> =
  T extends Letter
    ? T extends Registered
      ? RegisteredRate
      : LetterRate
    : T extends Parcel
    ? ParcelRate
    : never`,
  "each clause of a class gets a line": `
class InternationalParcel<Contents>
  «extends» Parcel<Contents, CustomsDeclaration>
  «implements» Trackable<InternationalTrackingNumber>, Insurable<Contents>,
    Returnable<Contents>`,
  "a clause follows type parameters that were broken": `
interface Route<
  Origin extends Depot = NearestDepot,
  Destination extends Depot = NearestDepot
> «extends» Path<Origin, Destination>`,
  "a long name moves down whole": `
readonly internationalCustomsDeclarationForms:
  ReadonlyCollectionOfCustomsDeclarations`,
  "signs within strings are not breaks": `
type Label =
    "fragile, this way up | handle with care"
  | \`to: \${Name}, (by air | by sea)\`
  | "a ? b : c"`,
};

test.each(Object.entries(CASES))("%s", (_, expected) => {
  const line = expected
    .trim()
    .replace(/(?<=[(<])\n *|\n *(?=[)>])/g, "")
    .replace(/\n */g, " ");
  expect(laidOut(line)).toBe(expected.trim().replace(/«|»/g, ""));
});

test("only white space changes, and every link stays, whatever the code", () => {
  const link = { text: "Parcel", target: "parcel" };
  const signs = [
    "(",
    ")",
    "<",
    ">",
    "[",
    "]",
    "{ ",
    " }",
    ", ",
    "; ",
    " | ",
    " & ",
    " ? ",
    " : ",
    ": ",
    " = ",
    " => ",
    "`",
    '"',
    "\n",
  ];
  const token = fc.constantFrom(...signs, "aFairlyLongName", link, { text: "extends", role: "keyword" });
  const property = fc.property(fc.array(token, { maxLength: 120, size: "max" }), (code) => {
    const result = wrapCode(code);
    expect(typeText(result).replace(/\s/g, "")).toBe(typeText(code).replace(/\s/g, ""));
    expect(result.filter((each) => each === link)).toEqual(code.filter((each) => each === link));
  });
  fc.assert(property, { seed: 20, numRuns: 1000 });
});

test("very deep and very long types give output in proportion", () => {
  for (const line of [
    "Box<A, ".repeat(5000) + ">".repeat(5000),
    "A extends B ? ".repeat(5000) + "C : ".repeat(5000),
  ])
    expect(laidOut(line).length).toBeLessThan(line.length * 20);
});
