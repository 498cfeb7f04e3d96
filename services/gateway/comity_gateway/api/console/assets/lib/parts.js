// Small pieces of a page. A tone is neutral, accent, good, caution, bad or info.

import { h } from "./dom.js";
import { icon } from "./icons.js";

const TONE_ICONS = { good: "check", caution: "alert", bad: "alert" };

export function badge(text, tone = "neutral") {
  return h(`span.badge.${tone}`, text);
}

export function notice(tone, ...content) {
  const role = tone === "bad" ? "alert" : null;
  return h(`.notice.${tone}`, { role }, icon(TONE_ICONS[tone] ?? "info"), h(".grow", content));
}

export function card({ title, hint, actions }, ...content) {
  const heading = h(".grow", h("h2", title), hint && h("p.hint", hint));
  return h(
    "section.card.stack",
    { "aria-label": title },
    h("header.row", heading, actions),
    content,
  );
}

export function stat(name, value, detail) {
  return h(
    ".stat",
    h("span.muted.small", name),
    h("strong", value),
    detail && h("span.hint", detail),
  );
}

/** `share` and `tick` run from 0 to 1. */
export function meter(share, { name, tone = "accent", tick } = {}) {
  const width = (value) => `${Math.min(1, Math.max(0, value || 0)) * 100}%`;
  const meaning = name
    ? { role: "meter", "aria-label": name, "aria-valuenow": Math.round((share || 0) * 100) }
    : { "aria-hidden": "true" };
  return h(
    `span.meter.${tone}`,
    meaning,
    h("span", { style: { width: width(share) } }),
    tick !== undefined && h("i", { style: { left: width(tick) } }),
  );
}

export function tableRow(cells) {
  return h(
    "tr",
    cells.map((cell) => h("td", cell)),
  );
}

/** `body` is a <tbody>, or a list of rows of cells. */
export function table(headings, body) {
  const head = h(
    "thead",
    h(
      "tr",
      headings.map((heading) => h("th", { scope: "col" }, heading)),
    ),
  );
  return h(".table", h("table", head, Array.isArray(body) ? h("tbody", body.map(tableRow)) : body));
}
