// The switch that holds new accounts' comments during a raid.

import { button, field, select } from "../../lib/controls.js";
import { ask } from "../../lib/dialog.js";
import { fill, h } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { every } from "../../lib/live.js";
import { badge } from "../../lib/parts.js";

/** @typedef {{ lockdown: { until: string, account_days_under: number } | null }} State */

const REFRESH_MS = 15_000;
const PERIODS = [
  ["3600", "1 hour"],
  ["900", "15 minutes"],
  ["21600", "6 hours"],
  ["86400", "24 hours"],
];

/** @param {{ api: any, signal: AbortSignal }} context */
export function lockdownSwitch({ api, signal }) {
  const element = h(".row");
  let drawn = "";

  /** @param {State} state */
  function show({ lockdown }) {
    if (JSON.stringify(lockdown) === drawn) return;
    drawn = JSON.stringify(lockdown);
    if (!lockdown) return void fill(element, button("Hold new accounts", start));
    const end = () => api.delete("/lockdown").then(refresh);
    fill(
      element,
      badge("Holding new accounts", "caution"),
      h("span.hint", "Ends ", when(lockdown.until)),
      button("Stop holding", end),
    );
  }

  function start() {
    const action = (/** @type {FormData} */ data) =>
      api
        .put("/lockdown", {
          seconds: Number(data.get("seconds")),
          account_days_under: Number(data.get("days")),
        })
        .then(show);
    const days = h("input", { name: "days", type: "number", min: 1, value: 7, required: true });
    return ask(
      "Hold new accounts' comments",
      { submit: "Hold them", action },
      field("For", select(PERIODS, { name: "seconds" })),
      field("Accounts with fewer days than", days, "Their comments come to this queue."),
    );
  }

  const refresh = () => api.get("/lockdown").then(show);
  show({ lockdown: null });
  // The queue beside it reports a failure to load.
  refresh().catch(() => {});
  every(REFRESH_MS, refresh, signal);
  return element;
}
