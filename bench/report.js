// Prints Markdown. Rows go out as they are measured, because a full run takes many minutes.
import { cpus, availableParallelism, totalmem, type } from "node:os";

const figure = (value, digits, unit) => (Number.isNaN(value) ? "n/a" : value.toFixed(digits) + unit);

export const seconds = (ms) => figure(ms / 1000, 2, " s");
export const milliseconds = (ms) => figure(ms, 1, " ms");
export const times = (ratio) => figure(ratio, 2, "×");

const formats = {
  time: seconds,
  memory: (bytes) => figure(bytes / 1e6, 0, " MB"),
  size: (bytes) => figure(bytes / 1e6, 1, " MB"),
};

/** Cells for time, memory and output size, each with its ratio to the baseline if there is one. */
export function resultCells(result, baseline) {
  if (!result) return ["fails", "", ""];
  return Object.entries(formats).map(([key, format]) =>
    baseline ? `${format(result[key])} (${times(result[key] / baseline[key])})` : format(result[key]),
  );
}

export function printHardware() {
  const memory = Math.round(totalmem() / 2 ** 30);
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory} GiB`;
  console.log(`Hardware: ${machine}; ${type()} ${process.arch}; Node ${process.versions.node}`);
}

export function printHeader(caption, columns) {
  console.log(`\n${caption}\n`);
  printRow(columns);
  printRow(columns.map(() => "---"));
}

export function printRow(cells) {
  console.log(`| ${cells.join(" | ")} |`);
}
