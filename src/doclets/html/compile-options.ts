/** Indenting a partial would indent the code in its `<pre>` too. */
export const COMPILE_OPTIONS = { strict: true, preventIndent: true };
