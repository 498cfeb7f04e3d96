// Editors of one setting. Each is a function from its value to { element, read }.

import { button, choice, field, iconButton, select, textarea } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";
import { slug } from "../words.js";

export const MINUTES = 60;
export const HOURS = 3600;

export function text(name, { hint, rows, ...attributes } = {}) {
  return (value) => {
    const box = rows
      ? textarea({ rows, value, ...attributes })
      : h("input", { value, ...attributes });
    return { element: field(name, box, hint), read: () => box.value.trim() || null };
  };
}

/** One with a `placeholder` may be left empty. It is shown in multiples of `unit`. */
export function numeric(name, { hint, unit, ...attributes } = {}) {
  return (value) => {
    const shown =
      typeof value === "number" ? String(Number((value / (unit ?? 1)).toPrecision(9))) : "";
    const limits = unit ? { min: 0, step: "any" } : { min: 1 };
    const box = h("input", {
      type: "number",
      value: shown,
      required: !attributes.placeholder,
      ...limits,
      ...attributes,
    });
    const typed = () =>
      box.value === "" ? null : Number((box.valueAsNumber * (unit ?? 1)).toPrecision(12));
    return {
      element: field(name, box, hint),
      read: () => (box.value === shown ? (value ?? null) : typed()),
    };
  };
}

export function oneOf(name, options, hint) {
  return (value) => {
    const box = select(Object.entries(options), { value: value ?? "" });
    return { element: field(name, box, hint), read: () => box.value || null };
  };
}

/** `on` and `off` are the values that it stands for. */
export function toggle(name, hint, { on = true, off = false } = {}) {
  return (value) => {
    const element = h(".whole", choice(name, { checked: Boolean(value) }, hint));
    return { element, read: () => (element.firstChild.control.checked ? value || on : off) };
  };
}

export function someOf(name, options) {
  return (values) => {
    const ticks = Object.entries(options).map(([value, words]) =>
      choice(words, { value, checked: values.includes(value) }),
    );
    const read = () => {
      const ticked = ticks
        .map(({ control }) => control)
        .filter(({ checked }) => checked)
        .map(({ value }) => value);
      return [...new Set([...values.filter((value) => ticked.includes(value)), ...ticked])];
    };
    return { element: h("fieldset", h("legend.small", name), h(".stack.tight", ticks)), read };
  };
}

/** A list of records, each with an id. A new one's id is made from its first column. */
export function records(noun, columns, { hasIds = true } = {}) {
  return (values) => {
    const list = h("ul.records");
    const announce = () => list.dispatchEvent(new Event("input", { bubbles: true }));
    function add(record) {
      const editors = Object.entries(columns).map(([name, editor]) => [name, editor(record[name])]);
      const remove = iconButton("trash", `Remove this ${noun}`, () => {
        row.remove();
        announce();
      });
      const row = list.appendChild(
        h(
          "li",
          editors.map(([, { element }]) => element),
          remove,
        ),
      );
      row.read = () => ({
        ...record,
        ...Object.fromEntries(editors.map(([name, { read }]) => [name, read()])),
      });
      return row;
    }
    function read() {
      const found = Array.from(list.children, (row) => row.read());
      for (const record of found.filter(({ id }) => hasIds && !id)) {
        let id = slug(record[Object.keys(columns)[0]] ?? "") || noun;
        while (found.some((other) => other.id === id)) id += "_";
        record.id = id;
      }
      return found;
    }
    values.forEach(add);
    const adder = button(
      [icon("plus"), `Add ${noun}`],
      () => add({}).querySelector("input").focus(),
      { kind: "small" },
    );
    return { element: h(".whole.stack.tight", list, h("div", adder)), read };
  };
}
