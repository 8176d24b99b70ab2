import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entitiesIn, typeText } from "../../src/model/entities.ts";
import { plainText } from "../../src/model/rich-text.ts";
import { usageOf } from "../../src/doclets/shared/components.ts";
import { runPipeline } from "../../src/run/pipeline.ts";
import { WatchCache } from "../../src/run/watch-cache.ts";
import { folder, readFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { compared, release } from "../support/releases.ts";
import { readSite } from "../support/site.ts";

/** Documents some files, and gives each component as lines: its markup and comment, and then its members. */
async function components(files, options = {}) {
  const cwd = folder(files);
  const result = await generate({ cwd, inputs: ["src"], doclet: ["html", "markdown", "json"], ...options });
  const lineOf = ({ role = "exposed", name, required, type = [], value, attribute, reflects, summary }) =>
    [
      role,
      name + (required ? "!" : ""),
      typeText(type),
      value && `= ${value}`,
      attribute && `as ${attribute}`,
      reflects && "<->",
      plainText(summary),
    ]
      .filter(Boolean)
      .join(" ");
  const lines = entitiesIn(result.project.libraries[0])
    .filter(({ component }) => component)
    .flatMap((each) => [`${usageOf(each)} ${plainText(each.summary)}`.trim(), ...each.members.map(lineOf)]);
  expect(readSite(join(cwd, "docs")).faults).toEqual([]);
  return { ...result, cwd, lines, output: readFiles(join(cwd, "docs")) };
}

const DIAL = `<!-- @component A dial, see {@link Nowhere}. -->
<script setup lang="ts" generic="T extends Record<string, number> = {}">
import type { Base } from "./base";
const { notches = 12 } = defineProps<Base & { /** The values. */ values: T; notches?: number;
  /** @internal */ secret?: 1 }>();
/** The angle. */
const angle = defineModel<number>("angle", { default: 0 });
defineEmits<{
  /** It turned. */
  (name: "turn" | "spin", by: number): void;
}>();
/** Resets it. */
function reset(): void {}
/** A secretLocal. */
const local = 1;
defineExpose({ reset });
</script>
<template>
  <!-- <slot name="gone" /> -->
  <!-- @slot The face. -->
  <slot name="face" :at-angle="angle" /><slot :name="local" /><slot />
</template>
<style>/** secretStyle */</style>`;

test("a .vue file is read without Vue, with true lines", async () => {
  const { lines, diagnostics, output, cwd } = await components(
    { "src/Dial.vue": DIAL, "src/base.ts": "export interface Base {\n/** Its label. */ label?: string }" },
    { linksource: true },
  );
  expect(lines).toMatchInlineSnapshot(`
    [
      "<Dial :values="…" />
    <!-- T extends Record<string, number> --> A dial, see Nowhere.",
      "prop label string Its label.",
      "prop values! T The values.",
      "prop notches number = 12",
      "prop angle number = 0 <-> The angle.",
      "event spin [by: number] It turned.",
      "event turn [by: number] It turned.",
      "event update:angle [value: number]",
      "slot face { atAngle } The face.",
      "slot default",
      "exposed reset Resets it.",
    ]
  `);
  expect(diagnostics).toMatchObject([{ code: "unresolved-link", file: join(cwd, "src/Dial.vue"), line: 1 }]);
  const { "src-html/Dial.vue.html": source, "api.json": _, ...pages } = output;
  expect(source).toContain("template");
  expect(Object.values(pages).join()).not.toMatch(/secret/);
});

test("Vue's options are read in a .vue file and in a .ts file, and what is not read is named", async () => {
  const { lines, notes } = await components({
    "src/shared.ts": `export const sized = { props: {\n/** Its size. */ size: { type: [String, Number], default: "m" } } };`,
    "src/Tag.vue": `<script>
import { sized } from "./shared"; import { far } from "far";
/** A tag. */
export default { mixins: [sized, far], props: { items: { type: Array, default: () => [1] }, id: { type: String, required: true } }, emits: ["close"] };
</script><template lang="pug">p</template>`,
    "src/price.ts": `import { defineComponent, type PropType } from "vue";
/** A price. */
export const Price = defineComponent({ props: { unit: String as PropType<"kg" | "l"> }, emits: {\n/** Paid. */ pay: (sum: number) => true } });`,
  });
  expect(lines).toMatchInlineSnapshot(`
    [
      "<Tag :id="…" /> A tag.",
      "prop items unknown[] = [1]",
      "prop id! string",
      "event close",
      "prop size string | number = "m" Its size.",
      "<Price /> A price.",
      "prop unit "kg" | "l"",
      "event pay [sum: number] Paid.",
    ]
  `);
  expect(notes.join("\n")).toMatch(
    /src\/Tag.vue: <template lang="pug"> is not read[^]*src\/Tag.vue:4: the base far is not read/,
  );
});

test("Svelte 5 and 4 are read behind an entry point", async () => {
  const { lines, output } = await components(
    release("1.0.0", {
      "src/index.ts":
        'export { default as Gauge } from "./Gauge.svelte"; export { default as Old } from "./Old.svelte"; export { default as Gone } from "./Gone.svelte";',
      "src/Gauge.svelte": `<!--\n@component\nA gauge.\n-->\n<script lang="ts">
        import type { Snippet } from "svelte";
        let { limit = 240, value = $bindable(), face }: {\n/** The top. */ limit?: number; value: number; face?: Snippet<[number]> } = $props();
        /** Shakes it. */
        export function shake(): void {}
        </script><svelte:head><script>secret()</script></svelte:head>`,
      "src/Old.svelte": `<script>
        import { createEventDispatcher } from "svelte";
        /** Its size. */
        export let size = 1;
        let klass = ""; export { klass as class };
        const dispatch = createEventDispatcher(); $: dispatch("grow");
        </script><button on:click on:focus={() => {}}><slot name="icon" {size} /></button>`,
      "src/Gone.svelte": "<!-- @component @internal -->",
    }),
    { inputs: [] },
  );
  expect(lines).toMatchInlineSnapshot(`
    [
      "<Gauge value={…} /> A gauge.",
      "prop limit number = 240 The top.",
      "prop value! number <->",
      "slot face Snippet<[number]>",
      "exposed shake Shakes it.",
      "<Old />",
      "prop size number = 1 Its size.",
      "prop class string = """,
      "event grow",
      "event click",
      "slot icon { size }",
    ]
  `);
  expect(output["index/Gauge.html"]).toContain("import { Gauge } from &quot;lib&quot;");
});

test("built components give the same page", async () => {
  const { lines, output } = await components({
    "node_modules/vue/index.d.ts":
      "export type DefineComponent<P, E> = new () => { $props: P & E & { key?: string } };",
    "node_modules/svelte/index.d.ts": "export interface Component<P, E, B> { (internals: 1, props: P): E }",
    "src/Dial.vue.d.ts": `type __VLS_Props = {\n/** The marks. */ notches?: number };
      declare const __VLS_base: import("vue").DefineComponent<__VLS_Props, { onTurn?: (by: number) => any }>;
      /** A dial. */
      declare const _default: typeof __VLS_base & { new (): { $slots: { face?: (props: { at: number }) => any } } };
      export default _default;`,
    "src/Gauge.svelte.d.ts": `type $$ComponentProps = {\n/** The top. */ limit?: number; value: number };
      /** A gauge. */
      declare const Gauge: import("svelte").Component<$$ComponentProps, {}, "value">;
      type Gauge = ReturnType<typeof Gauge>;
      export default Gauge;`,
  });
  expect(lines).toMatchInlineSnapshot(`
    [
      "<Dial /> A dial.",
      "prop notches number The marks.",
      "event turn (by: number) => any",
      "slot face (props: { at: number }) => any",
      "<Gauge value={…} /> A gauge.",
      "prop limit number The top.",
      "prop value! number <->",
    ]
  `);
  const { "api.json": _, ...pages } = output;
  expect(Object.values(pages).join()).not.toMatch(/__VLS_|\$\$Component/);
});

test("elements, directives and React's components say what to write", async () => {
  const { lines, output } = await components(
    {
      "src/chip.ts": `import { LitElement } from "lit"; import { customElement, property, state } from "lit/decorators.js";
        class Base extends LitElement { @property({ attribute: "is-on", reflect: true }) isOn = false; }
        /**
         * A chip.
         * @fires {CustomEvent<number>} chip-pop - It popped.
         * @slot icon - Its icon.
         * @slot - Its label.
         */
        @customElement("x-chip") export class Chip extends Base {\n/** Its tone. */ @property() toneName = "warm"; @state() secret = 1; }
        export class Dot extends HTMLElement { static properties = { size: { type: Number } }; }
        customElements.define("x-dot", Dot);`,
      "src/wobble.ts": `import { Directive, Input, input, output } from "@angular/core";
        @Directive({ selector: "button[wobble], x-wobble" })
        export class Wobble { @Input("wobbleSpeed") speed = 1; size = input.required<number>(); done = output<void>(); }`,
      "node_modules/styled-components/index.d.ts":
        "export default function styled(tag: string): <P>(css: TemplateStringsArray) => { <As>(props: P & { as: As }): 1; (props: P): 1 };",
      "src/Loud.ts":
        'import styled from "styled-components"; export const Loud = styled("b")<{ $level: number }>``;',
      "src/Card.tsx":
        "/** A card. */ export function Card(props: { title: string;\n/** Wide. */ wide?: boolean }) { return <p />; }",
    },
    { doclet: ["html", "custom-elements"] },
  );
  expect(lines).toMatchInlineSnapshot(`
    [
      "<Card title={…} /> A card.",
      "<Loud $level={…} />",
      "prop $level! number",
      "<x-chip></x-chip> A chip.",
      "prop toneName string = "warm" as tonename Its tone.",
      "<x-dot></x-dot>",
      "exposed properties { size: { type: NumberConstructor } }",
      "prop size number as size",
      "<button wobble [size]="…"></button>
    <x-wobble [size]="…"></x-wobble>",
      "prop speed number = 1 as wobbleSpeed",
      "prop size! any",
      "event done any",
    ]
  `);
  expect(output["Card/module-summary.html"]).toContain('id="Card"');
  expect(output["resource-files/search-index.js"]).toContain('["wide","Card"');
  const { attributes, events, slots } = JSON.parse(output["custom-elements.json"]).modules[0].declarations[0];
  expect({ attributes, events, slots }).toMatchInlineSnapshot(`
    {
      "attributes": [
        {
          "default": ""warm"",
          "description": "Its tone.",
          "fieldName": "toneName",
          "name": "tonename",
          "summary": "Its tone.",
          "type": {
            "text": "string",
          },
        },
        {
          "default": "false",
          "fieldName": "isOn",
          "inheritedFrom": {
            "module": "src/chip.ts",
            "name": "Base",
          },
          "name": "is-on",
          "type": {
            "text": "boolean",
          },
        },
      ],
      "events": [
        {
          "description": "It popped.",
          "name": "chip-pop",
          "type": {
            "text": "CustomEvent<number>",
          },
        },
      ],
      "slots": [
        {
          "description": "Its icon.",
          "name": "icon",
        },
        {
          "description": "Its label.",
          "name": "",
        },
      ],
    }
  `);
});

test("a component's props are held to the version", async () => {
  const library = (version, props) =>
    release(version, {
      "src/index.ts": 'export { default as Dial } from "./Dial.vue";',
      "src/Dial.vue": `<script setup lang="ts">defineProps<{ ${props} }>()</script>`,
    });
  const { lines } = await compared(
    library("1.0.0", "a?: 1; b?: 1 | 2; c?: 1; gone?: 1"),
    library("1.0.1", "a: 1; b?: 1; c?: 1 | 2; d: 1; e?: 1"),
  );
  expect(lines).toEqual([
    "breaking changed Dial.a",
    "breaking changed Dial.b",
    "compatible changed Dial.c",
    "breaking added Dial.d",
    "compatible added Dial.e",
    "breaking removed Dial.gone",
  ]);
});

test("watch mode follows an edit to a component's markup", async () => {
  const cwd = folder(
    release("1.0.0", {
      "src/index.ts": 'export { default as A } from "./A.vue";',
      "src/A.vue": '<template><slot name="one" /></template>',
    }),
  );
  const keep = new WatchCache();
  const build = async () => {
    const { project } = await runPipeline(() => ({ cwd, watch: true }), { keep });
    return entitiesIn(project.libraries[0])
      .filter(({ role }) => role)
      .map(({ name }) => name);
  };
  expect(await build()).toEqual(["one"]);
  writeFileSync(join(cwd, "src/A.vue"), '<template><slot name="two" /></template>');
  keep.refresh([join(cwd, "src/A.vue")]);
  expect(await build()).toEqual(["two"]);
  keep.session.close();
});
