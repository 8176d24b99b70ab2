/**
 * Which tags of one comment also hold for another declaration, the heir. The compiler stage applies this to unparsed
 * comments, and the resolver to parsed ones, since a merge has only those.
 * @module
 */
import { meaningOfTag, type TagMeaning } from "./tags.ts";

/**
 * - `overridden` is a member that the heir overrides or implements.
 * - `origin` is a declaration that the heir only stands for, as in `const b = a`.
 * - `overload` is an earlier overload of the same function.
 */
export type Lender = "overridden" | "origin" | "overload";

export interface Heir {
  hasComment: boolean;
  /** Whether the heir takes this lender's description. */
  takesDescription?: boolean;
  /** Whether the heir gives a value of its own, which a lent default would contradict. */
  hasValue?: boolean;
}

type Condition = (heir: Heir) => boolean;
const always: Condition = () => true;
const never: Condition = () => false;
const ifNoComment: Condition = ({ hasComment }) => !hasComment;
const ifNoValue: Condition = ({ hasValue }) => !hasValue;
const withDescription: Condition = ({ takesDescription }) => takesDescription === true;

/** `rest` is every tag without a part, such as `@since` and `@beta`. */
const LENDING: Record<NonNullable<TagMeaning["part"]> | "rest", Record<Lender, Condition>> = {
  contract: { overridden: always, origin: always, overload: always },
  default: { overridden: ifNoValue, origin: ifNoValue, overload: always },
  illustration: { overridden: withDescription, origin: always, overload: always },
  category: { overridden: always, origin: ifNoComment, overload: ifNoComment },
  deprecation: { overridden: never, origin: ifNoComment, overload: never },
  rest: { overridden: never, origin: ifNoComment, overload: ifNoComment },
};

/** Whether an heir that lacks a tag gets it from a lender. */
export function isLent(tag: string, lender: Lender, heir: Heir): boolean {
  return LENDING[meaningOfTag(tag)?.part ?? "rest"][lender](heir);
}
