/**
 * The checker's verdicts on a library, handed out to the declarations that they are about.
 * @module
 */
import { entitiesIn, isDeclaration, isMarkupOnly } from "../model/entities.ts";
import type { Declaration, Entity, Library } from "../model/project.ts";
import { HIDDEN_NAME, markedPlaces, type Proof, type Verdict } from "../model/typings.ts";
import { both, groupBy, type Both } from "../support/collections.ts";
import { placeKey } from "../support/place.ts";
import type { Finding } from "./findings.ts";

type Sides = Both<Declaration | undefined>;

export class Proven {
  readonly #marked: Both<Set<string>>;
  readonly #declarations: Both<Map<string, Declaration[]>>;
  /** The members of the components whose types say nothing of them. */
  readonly #inMarkup: Both<Set<Entity>>;
  readonly #open: Map<string, Verdict[]>;
  readonly #gone: Set<string>;
  /** What is derived from a hidden type is in the model, but not in the typings. */
  readonly #hasHiddenTypes: boolean;

  constructor({ verdicts, gone }: Proof, libraries: Both<Library>) {
    this.#marked = both(libraries, markedPlaces);
    this.#inMarkup = both(
      libraries,
      (library) =>
        new Set(
          entitiesIn(library)
            .filter(isDeclaration)
            .filter(isMarkupOnly)
            .flatMap((each) => entitiesIn(each)),
        ),
    );
    this.#declarations = both(libraries, (library) =>
      groupBy(
        entitiesIn(library)
          .filter(isDeclaration)
          .filter(({ derived }) => !derived),
        ({ place }) => placeKey(place),
      ),
    );
    this.#hasHiddenTypes = libraries.some(({ typings }) =>
      Object.values(typings!.files).some((text) => text.includes(HIDDEN_NAME)),
    );
    this.#open = groupBy(verdicts, ({ places, name }) => keyOf(places) ?? name);
    this.#gone = new Set(gone.map(({ from, name }) => `${from} ${name}`));
  }

  /** Whether the checker has seen these. It has not seen globals, nor what only a comment declares. */
  covers(declarations: Sides): boolean {
    if (declarations.some((each, side) => each && this.#inMarkup[side]!.has(each))) return false;
    return declarations.every(
      (each, side) =>
        !each || this.#marked[side]!.has(placeKey(each.place)) || (each.derived && !this.#hasHiddenTypes),
    );
  }

  /** Gives the findings on a declaration, once. One that is only a copy has none. */
  take(declarations: Sides): Finding[] {
    if (declarations.findLast(Boolean)?.derived) return [];
    const key = keyOf(both(declarations, (each) => each?.place))!;
    const findings = this.#open.get(key) ?? [];
    this.#open.delete(key);
    return findings;
  }

  isGone(from: string, name: string): boolean {
    return this.#gone.has(`${from} ${name}`);
  }

  /** The findings that nothing has taken, as on a type that the model reaches by no name. */
  rest(): { declarations: Sides; name: string; findings: Finding[] }[] {
    return Array.from(this.#open.values(), (findings) => {
      const { places, name } = findings[0]!;
      return {
        declarations: both(
          places,
          (place, side) => place && this.#declarations[side].get(placeKey(place))?.[0],
        ),
        name,
        findings,
      };
    });
  }
}

function keyOf([before, after]: Verdict["places"]): string | undefined {
  return after
    ? `${before ? "changed" : "added"} ${placeKey(after)}`
    : before && `removed ${placeKey(before)}`;
}
