// How the community is doing, in figures and charts.

import { bars, columns } from "../lib/charts.js";
import { h } from "../lib/dom.js";
import { count, duration, label, number, percent, sum, when } from "../lib/format.js";
import { every } from "../lib/live.js";
import { card, stat } from "../lib/parts.js";
import { loaded } from "../lib/states.js";
import { filterSelect } from "./filters.js";
import { firstSteps } from "./first_steps.js";
import { TIERS } from "./words.js";

const REFRESH_MS = 15_000;
const MAX_RULES_SHOWN = 8;
const PERIODS = [
  ["7", "Last 7 days"],
  ["1", "Last 24 hours"],
  ["30", "Last 30 days"],
  ["90", "Last 90 days"],
];
const DECISIONS = {
  allow: ["Allowed", 1],
  warn: ["Warned", 2],
  review: ["Held", 3],
  block: ["Blocked", 4],
};
const TIER_COLOURS = { cache: 6, matcher: 3, model: 1, llm: 5, scouts: 2, moderator: 4 };
const CHOICES = {
  took_suggestion: ["Took a rewrite", 1],
  rewritten: ["Edited it", 1],
  withdrawn: ["Withdrew it", 6],
  expired: ["Never answered", 6],
  sent_anyway: ["Sent it anyway", 4],
};
const RULINGS = {
  confirmed: ["Confirmed", 1],
  false_alarm: ["Overturned: false alarm", 2],
  miss: ["Overturned: missed", 4],
  decided: ["Left to people", 6],
};
const WAITS = {
  "1m": ["Under a minute", 3],
  "10m": ["1 to 10 minutes", 3],
  "1h": ["10 to 60 minutes", 3],
  "6h": ["1 to 6 hours", 3],
  "1d": ["6 to 24 hours", 3],
  longer: ["Over a day", 3],
};

export default function overview(context) {
  const { api, query, actions, signal } = context;
  actions.append(filterSelect("Period", "days", PERIODS, query, () => page.reload()));
  const page = loaded(async () => {
    const offset = Math.round(-new Date().getTimezoneOffset() / 60);
    const [figures, queue, latest] = await Promise.all([
      api.get("/statistics", { days: query.days, utc_offset: offset }),
      api.get("/queue/summary"),
      api.get("/comments", { limit: 1 }),
    ]);
    return latest.items.length
      ? [headline(figures.totals, queue), charts(figures)]
      : firstSteps(context);
  });
  // Not under someone who is reading the first steps, or selecting the command in them.
  every(
    REFRESH_MS,
    () => getSelection().isCollapsed && !page.matches(":focus-within") && page.reload(),
    signal,
  );
  return page;
}

function headline(
  { comments, decisions, rulings, overturned, reviews, mean_review_seconds: mean },
  queue,
) {
  const flagged = comments - (decisions.allow ?? 0);
  const tested = overturned + (rulings.confirmed ?? 0);
  const stats = [
    stat("Comments", number(comments), `${percent(flagged / comments)} flagged`),
    stat(
      "In the queue",
      number(queue.open),
      queue.open ? ["The oldest came ", when(queue.oldest_opened_at)] : "All clear",
    ),
    stat(
      "Overturned",
      percent(overturned / tested),
      `of ${count(tested, "verdict")} that people checked`,
    ),
    stat(
      "Time in review",
      mean === null ? "–" : duration(mean),
      `mean of ${count(sum(Object.values(reviews)), "item")}`,
    ),
  ];
  return h(
    ".grid.stats",
    stats.map((each) => h(".card", each)),
  );
}

function charts({ step, totals, buckets }) {
  const style = step === "hour" ? { hour: "numeric" } : { month: "short", day: "numeric" };
  const labels = buckets.map(({ start }) => new Date(start).toLocaleString("en", style));
  const overTime = (title, metric, names, shares) => {
    const series = Object.entries(names)
      .filter(([key]) => totals[metric][key])
      .map(([key, [name, colour]]) => ({
        name,
        colour,
        values: buckets.map((each) => each[metric][key] ?? 0),
      }));
    return series.length
      ? columns({ title, labels, series, shares })
      : nothing("No comments in this period.");
  };
  const tiers = Object.fromEntries(
    Object.entries(TIERS).map(([key, name]) => [key, [name, TIER_COLOURS[key]]]),
  );
  const rules = Object.entries(totals.violations)
    .sort((a, b) => b[1] - a[1])
    .map(([name, value]) => ({ name, value, colour: 2 }));
  const others = sum(rules.splice(MAX_RULES_SHOWN).map(({ value }) => value));
  if (others) rules.push({ name: "All others", value: others, colour: 6 });

  return h(
    ".grid.charts",
    card(
      { title: "Volume", hint: "Comments, by their first verdict." },
      overTime("Volume", "decisions", DECISIONS),
    ),
    card(
      { title: "Who settles them", hint: "The share that each tier decided." },
      overTime("Tiers", "tiers", tiers, true),
    ),
    card(
      { title: "Violations by rule", hint: "A comment can break several." },
      rules.length ? bars(rules) : nothing("No rule was broken."),
    ),
    card(
      { title: "What warned authors do", hint: "How each warning ended." },
      split(totals.choices, CHOICES, "No warning has ended."),
    ),
    card(
      { title: "Overturned verdicts", hint: "What moderators and juries made of them." },
      split(totals.rulings, RULINGS, "Nobody has ruled yet."),
    ),
    card(
      { title: "Time in review", hint: "From entering the queue to a ruling." },
      split(totals.reviews, WAITS, "Nothing was reviewed."),
    ),
  );
}

function split(tally, names, whenNone) {
  const total = sum(Object.values(tally));
  if (!total) return nothing(whenNone);
  const rows = Object.keys({ ...names, ...tally }).map((key) => {
    const [name, colour] = names[key] ?? [label(key), 6];
    const value = tally[key] ?? 0;
    return { name, colour, value, text: `${number(value)} · ${percent(value / total)}` };
  });
  return bars(rows, total);
}

function nothing(words) {
  return h(".state", h("p", words));
}
