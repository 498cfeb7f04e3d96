// How the two groups of an evaluation answered, and why.

import { h } from "../lib/dom.js";
import { sum } from "../lib/format.js";
import { meter } from "../lib/parts.js";

const GROUPS = {
  natives: "Members who follow the topic",
  volunteers: "Volunteers from other topics",
};
const ANSWERS = [
  { key: "yes", words: "trust it", colour: 1, heading: "Why members trust it" },
  { key: "no", words: "do not", colour: 4, heading: "Why members do not trust it" },
  { key: "not_applicable", words: "see no claim", colour: 6 },
];

export function tallyChart(tally) {
  const groups = Object.keys(GROUPS).map((name) => tally[name]);
  const total = (key) => sum(groups.map((group) => group[key]));
  const larger = ANSWERS.toSorted((a, b) => total(b.key) - total(a.key));
  const most = Math.max(...ANSWERS.map(({ key }) => total(key)));
  return h(
    "figure.stack",
    { "aria-label": "How members answered" },
    Object.entries(GROUPS).map(([name, title]) => split(title, tally[name])),
    larger.map((answer) => reasons(answer, groups, most)),
  );
}

function split(title, group) {
  const shown = ANSWERS.filter(({ key, heading }) => heading || group[key]);
  const part = ({ key, colour }) =>
    group[key] > 0 && h(`span.series-${colour}`, { style: { flex: group[key] } });
  const figure = ({ key, colour, words }) =>
    h(`li.series-${colour}`, `${group[key]} ${group[key] === 1 ? singular(words) : words}`);
  return h(
    ".tally",
    h("h3", title),
    h(".split", { "aria-hidden": "true" }, shown.map(part)),
    h("ul.legend", shown.map(figure)),
  );
}

function singular(words) {
  return words.replace(/^\w+/, (verb) => (verb === "do" ? "does" : `${verb}s`));
}

function reasons({ key, colour, heading }, groups, most) {
  const ticks = new Map();
  for (const { trust, label, count } of groups.flatMap((group) => group.reasons)) {
    if (trust === key && count) ticks.set(label, (ticks.get(label) ?? 0) + count);
  }
  const row = ([label, count]) =>
    h(`li.series-${colour}`, h("span", label), h("span.number.muted", count), meter(count / most));
  const rows = [...ticks].toSorted(([, a], [, b]) => b - a).map(row);
  return rows.length > 0 && h(".tally", h("h3", heading), h("ul.reasons", rows));
}
