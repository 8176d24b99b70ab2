import { foreignBaseIn } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import { alphabetical } from "../../support/collections.ts";
import type { Page } from "./page.ts";
import type { DiagramView, LinkView } from "./views.ts";

const [CHARACTER, PADDING, HEIGHT, GAP, ROW] = [7.3, 10, 26, 10, 52];
/** A wider row would be too small to read on a phone. */
const WIDEST_ROW = 460;
const LONGEST_NAME = 28;
const MOST_LEVELS_ABOVE = 3;

interface Box extends LinkView {
  isInterface: boolean;
}

const widthOf = ({ text }: Box): number =>
  Math.ceil(text.replace(/[^ -ɏ]/gu, "..").length * CHARACTER) + 2 * PADDING;
const rowWidth = (boxes: readonly Box[]): number =>
  boxes.reduce((sum, box) => sum + widthOf(box) + GAP, -GAP);

/**
 * Lays out a diagram of a type, with its supertypes above and its direct subtypes below. There is none if it has
 * neither.
 */
export function diagramOf(page: Page, type: Declaration): DiagramView | undefined {
  const { catalog } = page.site;
  const box = (text: string, href: string | undefined, isInterface = false): Box => ({
    text:
      text.length > LONGEST_NAME
        ? `${Array.from(text)
            .slice(0, LONGEST_NAME - 1)
            .join("")}…`
        : text,
    href,
    isInterface,
  });
  const boxOf = (other: Declaration): Box => box(other.name, page.href(other), other.kind !== "class");
  const fitted = (boxes: Box[]): Box[] => {
    let count = Math.min(boxes.length, 8);
    const shown = (): Box[] =>
      count === boxes.length
        ? boxes
        : [...boxes.slice(0, count), box(`+${boxes.length - count}`, undefined, boxes[count]!.isInterface)];
    while (count > 1 && rowWidth(shown()) > WIDEST_ROW) count--;
    return shown();
  };
  const parentsOf = (child: Declaration): Box[] => {
    const foreign = child.heritage.flatMap((clause) => {
      const base = foreignBaseIn(clause);
      return base ? [box(base.text, page.hrefOf(base), clause.relation === "implements")] : [];
    });
    return fitted(
      [...foreign, ...catalog.all(child.supertypes).map(boxOf)].sort(
        (a, b) => Number(a.isInterface) - Number(b.isInterface),
      ),
    );
  };

  // Each row holds the supertypes of the first box in the row below it.
  const above: Box[][] = [];
  for (let child: Declaration | undefined = type; child && above.length < MOST_LEVELS_ABOVE;) {
    const parents = parentsOf(child);
    if (parents.length === 0) break;
    above.unshift(parents);
    const href: string | undefined = parents[0]!.href;
    child = catalog.all(child.supertypes).find((supertype) => page.href(supertype) === href);
  }
  const below = fitted(alphabetical(catalog.all(type.subtypes), ({ name }) => name).map(boxOf));
  if (above.length + below.length === 0) return undefined;

  const rows = [
    ...above,
    [box(type.name, undefined, type.kind !== "class")],
    ...(below.length > 0 ? [below] : []),
  ];
  const spine = Math.max(...rows.map(([first]) => widthOf(first!))) / 2 + 1;
  const placed = rows.map((boxes, level) => {
    let x = spine - widthOf(boxes[0]!) / 2;
    return boxes.map((each) => {
      const [left, width, y] = [x, widthOf(each), level * ROW + 1];
      x += width + GAP;
      return {
        ...each,
        x: left,
        y,
        width,
        middle: left + width / 2,
        baseline: y + 17,
        current: level === above.length,
      };
    });
  });
  const edges = placed.slice(1).flatMap((lower, level) => {
    const upper = placed[level]!;
    const pairs =
      level < above.length
        ? upper.map((parent) => [parent, lower[0]!] as const)
        : lower.map((child) => [upper[0]!, child] as const);
    return pairs.map(([parent, child]) => ({
      path: `M${child.middle} ${child.y}v${(HEIGHT - ROW) / 2 + 2}H${parent.middle}V${parent.y + HEIGHT + 1}m-4 5l4-5 4 5`,
      dashed: parent.isInterface && !child.isInterface,
    }));
  });
  const boxes = placed.flat();
  return {
    width: Math.max(...boxes.map(({ x, width }) => x + width)) + 1,
    height: (rows.length - 1) * ROW + HEIGHT + 2,
    edges,
    boxes,
  };
}
