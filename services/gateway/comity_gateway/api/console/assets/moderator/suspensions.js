// Members who may not post for now, and letting them back early.

import { path } from "../lib/api.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { sentence } from "../lib/format.js";
import { every } from "../lib/live.js";
import { badge, card } from "../lib/parts.js";
import { paged } from "../lib/states.js";
import { written } from "../lib/text.js";
import { ending } from "./people/actions.js";
import { memberLink } from "./people/link.js";

const POLL_MS = 10_000;

/** With `appealed`, only those who wait for an answer to their appeal. */
export function suspensions(context, { appealed = false } = {}) {
  const { api, signal } = context;

  async function lift(member) {
    const action = () => api.delete(path`/members/${member}/suspension`);
    const consequence = written(`${member} can post again at once. Their strikes stay.`);
    await ask("Lift this suspension?", { submit: "Lift", action }, consequence);
    list.reload();
  }

  const list = paged({
    fetchPage: (cursor) => api.get("/suspensions", { cursor, appealed }),
    row: ({ member, reason, appeal, appeal_reason: plea, ...term }) =>
      h(
        ".stack.tight",
        h(
          ".row",
          h(".grow.clip", memberLink(context, member)),
          appeal === "open" && badge("Appealed", "info"),
          h("span.hint", ending(term)),
          button("Lift", () => lift(member)),
        ),
        h("p.hint", sentence(reason)),
        appeal === "open" && plea && h("p.written.excerpt", plea),
      ),
    none: h("p.muted", appealed ? "None is waiting." : "Nobody is suspended."),
    selector: ".stack",
  });
  every(POLL_MS, list.refresh, signal);
  return card({ title: appealed ? "Appeals against suspensions" : "Suspended members" }, list);
}
