import { expect, test } from "vitest";
import { sitemapFiles } from "../../../src/doclets/html/sitemap.ts";

const BASE = "https://example.org/api/";
const pages = (count) => Array.from({ length: count }, (_, index) => `p${index}.html`);
const listed = ({ content }) => content.match(/(?<=<loc>https:\/\/example\.org\/api\/)[^<]+/g);

test("50,000 pages fit in one sitemap", () => {
  const files = sitemapFiles(BASE, pages(50_000), []);
  expect(files.map((file) => [file.path, listed(file).length])).toEqual([["sitemap.xml", 50_000]]);
  expect(files[0].content).toContain("<urlset ");
});

test("one more makes sitemap.xml the index of parts that hold each page once", () => {
  const [index, ...parts] = sitemapFiles(BASE, pages(50_001), []);
  expect(index).toEqual({
    path: "sitemap.xml",
    content: `<?xml version="1.0" encoding="UTF-8"?>
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<sitemap><loc>${BASE}sitemap-1.xml</loc></sitemap>
<sitemap><loc>${BASE}sitemap-2.xml</loc></sitemap>
</sitemapindex>
`,
  });
  expect(parts.map((part) => [part.path, listed(part).length])).toEqual([
    ["sitemap-1.xml", 50_000],
    ["sitemap-2.xml", 1],
  ]);
  expect(new Set(parts.flatMap(listed)).size).toBe(50_001);
});

test("a part does not take the name of a folder", () => {
  const [index] = sitemapFiles(BASE, [...pages(50_000), "Sitemap-1.xml/A.html"], ["sitemap-3.xml/a.png"]);
  expect(listed(index)).toEqual(["sitemap-2.xml", "sitemap-4.xml"]);
});

test("long addresses are split by size", () => {
  const [, ...parts] = sitemapFiles(BASE + "x".repeat(1900), pages(28_000), []);
  expect(parts.map(({ content }) => content.length <= 50 * 2 ** 20)).toEqual([true, true]);
});
