// Numbers, times and names, as people read them.

import { h } from "./dom.js";

const UNITS = [
  [86400, "d"],
  [3600, "h"],
  [60, "min"],
  [1, "s"],
];

export function number(value) {
  return value.toLocaleString("en");
}

export function count(value, singular, plural = `${singular}s`) {
  return `${number(value)} ${value === 1 ? singular : plural}`;
}

/** A share that is nearly all or nearly none is never rounded to all or none. */
export function percent(share, digits = 0) {
  if (!Number.isFinite(share)) return "–";
  const step = 10 ** -digits;
  if (share > 0 && share * 100 < step) return `<${step.toFixed(digits)}%`;
  if (share < 1 && share * 100 > 100 - step) return `>${(100 - step).toFixed(digits)}%`;
  return `${(share * 100).toFixed(digits)}%`;
}

export function duration(seconds) {
  if (seconds === 0) return "0 s";
  if (seconds < 1) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  const [size, unit] = UNITS.find(([each]) => seconds >= each);
  const amount = seconds / size;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${unit}`;
}

/** A <time> that says "3 min ago" or "in 2 h", with the exact time as its title. */
export function when(iso) {
  const moment = new Date(iso);
  const seconds = (Date.now() - moment) / 1000;
  const [size, unit] = UNITS.find(([each]) => Math.abs(seconds) >= each) ?? UNITS.at(-1);
  const span = `${Math.round(Math.abs(seconds) / size)} ${unit}`;
  const words =
    seconds > -2 && seconds < 45 ? "just now" : seconds > 0 ? `${span} ago` : `in ${span}`;
  return h("time", { datetime: iso, title: moment.toLocaleString() }, words);
}

/** "sent_anyway" becomes "Sent anyway". */
export function label(name) {
  return capitalised(name.replaceAll(/[_.]/g, " "));
}

export function sentence(text) {
  return capitalised(/[.!?]$/.test(text) ? text : `${text}.`);
}

export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
