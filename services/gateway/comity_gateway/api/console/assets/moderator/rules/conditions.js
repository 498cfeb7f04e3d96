// Where and to whom a rule applies, its exceptions, and what it reads.

import { choice, field, textarea } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";

/** @typedef {Record<string, any>} Rule */
/** @typedef {(changes: Rule) => void} Edit */
/** @typedef {{ target: HTMLInputElement }} Typed */

const PARTS = [
  ["text", "The text"],
  ["title", "A new thread's title"],
  ["name", "The author's display name"],
];

/** @param {string} text */
export function listed(text) {
  const entries = text.split(/[,\n]/).map((entry) => entry.trim());
  return entries.some(Boolean) ? entries.filter(Boolean) : null;
}

/**
 * @param {Rule} rule as it acts
 * @param {Edit} edit
 */
export function conditions(rule, edit) {
  /** @type {(name: string, words: string, hint: string) => HTMLElement} */
  const exceptions = (name, words, hint) => {
    const oninput = (/** @type {Typed} */ { target }) => {
      const lines = target.value.split("\n").map((line) => line.trim());
      edit({ [name]: lines.filter(Boolean) });
    };
    return field(words, textarea({ value: rule[name]?.join("\n"), oninput }), hint);
  };
  const isUsed = rule.when || rule.unless || rule.allowed_domains?.[0] || rule.allowed_words?.[0];
  return h(
    "details",
    { open: Boolean(isUsed) },
    h("summary.small", "Who, where and exceptions"),
    h(
      ".stack",
      condition("Applies only when all of these hold", rule.when, (when) => edit({ when })),
      condition("Unless all of these hold", rule.unless, (unless) => edit({ unless })),
      h(
        ".grid",
        exceptions("allowed_domains", "Allowed domains", "One a line. Subdomains are allowed too."),
        exceptions("allowed_words", "Allowed words", "One a line, as they are spelled."),
      ),
      parts(rule.reads ?? ["text"], edit),
    ),
  );
}

/**
 * @param {string} legend
 * @param {Rule | null | undefined} first
 * @param {(condition: Rule | null) => void} changed
 */
function condition(legend, first, changed) {
  const keys = { ...first };
  /** @type {(key: string, read: (text: string) => unknown, attributes: Rule) => HTMLElement} */
  const input = (key, read, attributes) =>
    h("input", {
      ...attributes,
      value: [keys[key] ?? []].flat().join(", "),
      oninput: (/** @type {Typed} */ { target }) => {
        keys[key] = target.value ? read(target.value) : null;
        changed(Object.values(keys).some((value) => value !== null) ? { ...keys } : null);
      },
    });
  const number = { type: "number", min: 1, placeholder: "Any" };
  return h(
    "fieldset",
    h("legend.small", legend),
    h(
      ".grid",
      field("Channel is one of", input("channels", listed, { placeholder: "general, help" })),
      field("Author has a role of", input("roles", listed, { placeholder: "mod, staff" })),
      field(
        "Account's days under",
        input("account_days_under", Number, { ...number, step: "any" }),
      ),
      field("Published comments under", input("published_under", Number, number)),
    ),
  );
}

/**
 * @param {string[]} read
 * @param {Edit} edit
 */
function parts(read, edit) {
  const chosen = new Set(read);
  const boxes = PARTS.map(([part, words]) =>
    choice(words, {
      checked: chosen.has(part),
      onchange: (/** @type {Typed} */ { target }) => {
        // A rule must read something.
        if (!target.checked && chosen.size === 1) target.checked = true;
        if (target.checked) chosen.add(part);
        else chosen.delete(part);
        edit({ reads: [...chosen] });
      },
    }),
  );
  return h("fieldset", h("legend.small", "It reads"), h(".row.ways", boxes));
}

/**
 * The playground's fields for who posts, and where. `read()` gives them as the API takes them.
 * @param {() => void} oninput
 */
export function poster(oninput) {
  const [author, roles, name, channel, title] = Array.from({ length: 5 }, () =>
    h("input", { oninput }),
  );
  const days = h("input", { type: "number", min: 0, max: 15_000, step: "any", oninput });
  const said = (/** @type {HTMLInputElement} */ { value }) => value.trim() || null;
  return {
    element: h(
      ".grid.conditions",
      field("Author's id", author),
      field("Their roles", roles),
      field("Their account's days", days),
      field("Their display name", name),
      field("Channel", channel),
      field("Title", title),
    ),
    read: () => ({
      author: said(author),
      member: {
        roles: listed(roles.value),
        name: said(name),
        joined_at: days.value ? new Date(Date.now() - Number(days.value) * 86_400_000) : null,
      },
      context: { channel: said(channel), title: said(title) },
    }),
  };
}
