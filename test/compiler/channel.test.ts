import { setTimeout as sleep } from "node:timers/promises";
import { API } from "typescript/sync";
import { expect, onTestFinished, test } from "vitest";
import { Channel } from "../../src/compiler/program/channel.ts";
import { Chores } from "../../src/support/chores.ts";
import { folder } from "../support/folder.ts";

/** A compiler with a channel, and the files for a program. Their trees are together far larger than a pipe. */
function start() {
  const texts = Array.from({ length: 40 }, (_, index) => `export const a${index} = [${"1,".repeat(5000)}];`);
  const cwd = folder(Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text])));
  const api = new API({ cwd });
  onTestFinished(() => api.close());
  const chores = new Chores();
  const channel = new Channel(api, chores);
  const files = api.parseCommandLine(texts.map((_, index) => `${index}.ts`)).fileNames;
  const request = { createPrograms: [{ rootFiles: files, compilerOptions: { noLib: true } }] };
  return { api, chores, channel, files, texts, request };
}

test("an answer that comes while the event loop runs is still there", async () => {
  const { api, channel, files, request } = start();
  channel.sendAhead([api.createSnapshot.gen(request)]);
  await sleep(500);
  expect(channel.process.stdout?.readableLength ?? 0).toBe(0);
  expect(api.createSnapshot(request).operation.createdPrograms[0].getSourceFileNames()).toEqual(files);
});

test("each call gets its own answer, in the order that was announced or in any other", () => {
  const { api, channel, files, texts, request } = start();
  const [program] = api.createSnapshot(request).operation.createdPrograms;
  channel.sendAhead(files.map((file) => program.getSourceFile.gen(file)));
  const order = [0, 1, 5, 2, 39, ...files.keys()];
  expect(order.map((index) => program.getSourceFile(files[index]).text)).toEqual(
    order.map((index) => texts[index]),
  );
});

test.skipIf(process.platform === "win32")(
  "chores are done while the compiler works, and one that fails is dropped",
  () => {
    const { api, chores, request } = start();
    let steps = 0;
    chores.add({ next: () => JSON.parse("{") });
    chores.add({ next: () => ({ done: false, value: steps++ }) });
    expect(api.createSnapshot(request).operation.createdPrograms).toHaveLength(1);
    expect(steps).toBeGreaterThan(0);
  },
);
