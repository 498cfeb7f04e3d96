// Members who may not post for now, and letting them back early.

import { path } from "../lib/api.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { sentence, when } from "../lib/format.js";
import { every } from "../lib/live.js";
import { card } from "../lib/parts.js";
import { paged } from "../lib/states.js";
import { written } from "../lib/text.js";

const POLL_MS = 10_000;

export function suspensions({ api, signal }) {
  async function lift(member) {
    const action = () => api.delete(path`/members/${member}/suspension`);
    const consequence = written(`${member} can post again at once. Their strikes stay.`);
    await ask("Lift this suspension?", { submit: "Lift", action }, consequence);
    list.reload();
  }

  const list = paged({
    fetchPage: (cursor) => api.get("/suspensions", { cursor }),
    row: ({ member, reason, ends_at: endsAt }) =>
      h(
        ".stack.tight",
        h(
          ".row",
          h(".grow", written(member)),
          h("span.hint", "Ends ", when(endsAt)),
          button("Lift", () => lift(member)),
        ),
        h("p.hint", sentence(reason)),
      ),
    none: h("p.muted", "Nobody is suspended."),
    selector: ".stack",
  });
  every(POLL_MS, list.refresh, signal);
  return card({ title: "Suspended members" }, list);
}
