// How cost grows when generated input grows tenfold, in shapes that tempt quadratic work.
import { join } from "node:path";
import { outputFileSync } from "fs-extra/esm";
import { emptyFolder, writeTsconfig } from "./install.js";
import { measureOurs } from "./measure.js";
import { printHeader, printRow, resultCells } from "./report.js";

/** Each shape gives its number of parts at 1×, and the path and text of part `i`. `wrap` makes a file of its parts. */
const shapes = {
  wide: {
    parts: 200,
    path: (i) => `group${Math.floor(i / 20)}/unit${i}.ts`,
    text: (i) => unit(i),
  },
  inheritance: {
    parts: 50,
    path: (i) => `unit${i}.ts`,
    text: (i) =>
      i === 0
        ? unit(i)
        : `import { Unit${i - 1} } from "./unit${i - 1}.js";\n${unit(i, `extends Unit${i - 1}`)}`,
  },
  derived: {
    parts: 300,
    path: () => "all.ts",
    text: (i) => `/** Member ${i}. */ member${i}: number;\n`,
    wrap: (members) =>
      `export interface All {\n${members}}\nexport type Some = Partial<All>;\nexport type Rest = Omit<All, "member0">;\n`,
  },
  "re-exports": {
    parts: 50,
    path: (i) => `unit${i}.ts`,
    text: (i) => (i === 0 ? unit(i) : `export * from "./unit${i - 1}.js";\n${unit(i)}`),
  },
};

function unit(i, heritage = "") {
  return `
/** Unit ${i} of the generated input. Make one with {@link create${i}}. */
export class Unit${i} ${heritage} {
  /** The size that {@link #scale${i}(number)} multiplies. */
  size${i} = ${i};

  /**
   * Scales the size.
   * @param factor how much to scale by
   * @returns the scaled size
   */
  scale${i}(factor: number): number {
    return this.size${i} * factor;
  }

  ${heritage ? "" : "/** Describes the unit. Subclasses inherit this comment. */"}
  describe(): string {
    return "unit ${i}";
  }
}

/**
 * Makes a unit.
 * @returns a new {@link Unit${i}}
 */
export function create${i}(): Unit${i} {
  return new Unit${i}();
}
`;
}

function generate(shape, parts) {
  const project = emptyFolder("generated");
  writeTsconfig(project);
  const texts = new Map();
  for (let i = 0; i < parts; i++) texts.set(shape.path(i), (texts.get(shape.path(i)) ?? "") + shape.text(i));
  for (const [path, text] of texts) outputFileSync(join(project, "src", path), shape.wrap?.(text) ?? text);
  return project;
}

export async function benchScaling({ runs }) {
  printHeader("Scaling: medians, and in brackets the ratio to a tenth of the input.", [
    "Shape",
    "Parts",
    "Time",
    "Peak memory",
    "Output",
  ]);
  for (const [name, shape] of Object.entries(shapes)) {
    const small = await measureOurs(generate(shape, shape.parts), runs);
    printRow([name, shape.parts, ...resultCells(small)]);
    const large = await measureOurs(generate(shape, shape.parts * 10), runs);
    printRow([name, shape.parts * 10, ...resultCells(large, small)]);
  }
}
