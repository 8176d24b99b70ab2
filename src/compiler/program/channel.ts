/**
 * The client sends one request, and sleeps until it is answered. This lets both processes work at the same time.
 * @module
 */
import type { ChildProcess } from "node:child_process";
import fs from "node:fs";
import type { API } from "typescript/sync";
import type { Chores } from "../../support/chores.ts";
import type { Task } from "./queue.ts";

/** The client does not publish these. package.json pins the version that has them. */
interface Internals {
  child: ChildProcess & {
    stdout: { _handle?: { setBlocking(isBlocking: boolean): void; readStop(): void } } | null;
  };
  fs: Pick<typeof fs, "readSync" | "writeSync" | "closeSync">;
  requestBytesSync(method: string, payload: string | Uint8Array): Buffer;
  writeTuple(type: number, method: Buffer, payload: string): void;
  readTuple(): void;
  _msgType: number;
  _msgPayload: Buffer;
}

const [REQUEST, RESPONSE] = [1, 4];

/** The compiler reads no request while an answer is unread. So these must fit into the pipe, or both sides would wait. */
const MOST_AHEAD = 16;

interface Request {
  method: string;
  payload: string;
}

export class Channel {
  readonly #client: Internals;
  readonly #planned: Request[] = [];
  readonly #sent: Request[] = [];
  /** The answers that have come before their turn, by the payload of their request. */
  readonly #early = new Map<string, Buffer>();

  constructor(api: API, chores: Chores) {
    const client = (this.#client = (api as unknown as { client: { channel: Internals } }).client.channel);
    const request = client.requestBytesSync.bind(client);
    client.requestBytesSync = (method, payload) =>
      this.#answerTo(method, payload) ?? request(method, payload);

    // Windows has a named pipe instead, where there is no way to ask whether an answer has come.
    const pipe = client.child.stdout?._handle;
    if (!pipe) return;
    // Node reads ahead even on a paused stream, and would swallow an answer that comes while the run awaits something.
    pipe.readStop();
    const readSync = (...read: Parameters<typeof fs.readSync>): number => {
      if (chores.isEmpty) return fs.readSync(...read);
      pipe.setBlocking(false);
      try {
        for (; !chores.isEmpty; chores.step()) {
          const count = readIfReady(read);
          if (count !== undefined) return count;
        }
      } finally {
        pipe.setBlocking(true);
      }
      return fs.readSync(...read);
    };
    client.fs = { ...fs, readSync: readSync as typeof fs.readSync };
  }

  get process(): ChildProcess {
    return this.#client.child;
  }

  /** Sends the first request of each task now. Making the same calls next, in this order, gets their answers. */
  sendAhead(tasks: readonly Task<unknown>[]): void {
    // A named pipe may have no room for a request while an answer is unread.
    if (!this.process.stdout) return;
    for (const task of tasks) {
      const { done, value } = task.next();
      if (!done && "params" in value)
        this.#planned.push({ method: value.method, payload: JSON.stringify(value.params) });
    }
    this.#send();
  }

  #send(): void {
    for (const request of this.#planned.splice(0, MOST_AHEAD - this.#sent.length)) {
      this.#client.writeTuple(REQUEST, Buffer.from(request.method), request.payload);
      this.#sent.push(request);
    }
  }

  /** If the request was not sent ahead, this clears the way for it. One that has failed is sent again, and fails as usual. */
  #answerTo(method: string, payload: string | Uint8Array): Buffer | undefined {
    if (this.#sent.length + this.#early.size === 0) return undefined;
    const key = method + (typeof payload === "string" ? payload : Buffer.from(payload).toString());
    while (!this.#early.has(key) && this.#sent.length > 0) {
      const sent = this.#sent.shift()!;
      this.#client.readTuple();
      if (this.#client._msgType === RESPONSE)
        this.#early.set(sent.method + sent.payload, this.#client._msgPayload);
    }
    const answer = this.#early.get(key);
    this.#early.delete(key);
    if (answer) this.#send();
    else {
      this.#planned.length = 0;
      this.#early.clear();
    }
    return answer;
  }
}

function readIfReady(read: Parameters<typeof fs.readSync>): number | undefined {
  const { stackTraceLimit } = Error;
  // Node throws to say that there is nothing yet, and a stack trace would cost more than many a chore.
  Error.stackTraceLimit = 0;
  try {
    return fs.readSync(...read);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    return undefined;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
