// The limits of a preset that judges behaviour.

import { field } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { listed } from "./conditions.js";

/** @type {Record<string, string>} */
const NUMBERS = {
  messages: "Most messages that pass",
  authors: "Most authors who pass",
  seconds: "Within seconds",
  most: "Most mentions that pass",
};

/**
 * @param {Record<string, any>} rule as it acts
 * @param {(name: string, read: (input: HTMLInputElement) => unknown) => object} bound
 */
export function behaviourLimits(rule, bound) {
  const numbers = Object.keys(NUMBERS)
    .filter((name) => typeof rule[name] === "number")
    .map((name) => {
      const binding = bound(name, ({ value }) => (value ? Number(value) : null));
      return field(NUMBERS[name], h("input", { type: "number", min: 0, step: "any", ...binding }));
    });
  const languages =
    rule.behaviour === "language" &&
    field(
      "Languages that pass",
      h("input", { ...bound("languages", ({ value }) => listed(value)) }),
      "ISO 639-1 codes, such as en, es, ko.",
    );
  return (numbers.length > 0 || languages) && h(".grid.conditions", numbers, languages);
}
