import { html as htm } from "/lib/preact.js";

/** @import { VNode } from "preact" */

/** @type {WeakMap<TemplateStringsArray, string[]>} */
const unwrapped = new WeakMap();

/**
 * A template in which a line break is a space, as in HTML. htm drops it, which would join two
 * words wherever the formatter wraps a sentence.
 * @param {TemplateStringsArray} strings
 * @param {unknown[]} values
 * @returns {VNode}
 */
export function html(strings, ...values) {
  let parts = unwrapped.get(strings);
  if (!parts) {
    parts = strings.map((part) => part.replace(/\s*\n\s*/g, " "));
    parts[0] = parts[0].trimStart();
    parts[parts.length - 1] = parts[parts.length - 1].trimEnd();
    unwrapped.set(strings, parts);
  }
  return htm(parts, ...values);
}
