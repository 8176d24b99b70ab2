/**
 * What runs on the second thread.
 * @module
 */
import { parentPort } from "node:worker_threads";
import type { Project } from "../../../model/project.ts";
import { Highlighter } from "../highlight.ts";
import { planJobs, planSite } from "../jobs.ts";
import { PageCache, type Entry } from "../reuse/page-cache.ts";
import type { Brief } from "./second-thread.ts";

parentPort!.once("message", ({ project, options, terms, taken }: Brief) => {
  const cache = new PageCache();
  const site = planSite(JSON.parse(project) as Project, options, {
    highlighter: new Highlighter(),
    cache,
    terms,
  });

  const jobs = planJobs(site);
  const results = new Map<string, Entry>();
  for (const [key, make] of jobs.toReversed()) {
    if (Atomics.add(taken, 0, 1) >= jobs.length) break;
    const entry = cache.take(key, make);
    // The formulas of a site are numbered in the order of its pages.
    if (!entry.uncacheable) results.set(key, entry);
  }
  // A small buffer is a part of a pool, which has to be copied.
  const contents = [...results.values()].flatMap(({ files }) =>
    files.map(({ content }) => content as Buffer),
  );
  const whole = contents.filter(({ buffer, length }) => buffer.byteLength === length);
  parentPort!.postMessage(
    results,
    whole.map(({ buffer }) => buffer as ArrayBuffer),
  );
});
