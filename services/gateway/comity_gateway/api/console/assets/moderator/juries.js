// Juries of members, and the odds that one is right.

import { h } from "../lib/dom.js";
import { count, number, percent, sentence, when } from "../lib/format.js";
import { every } from "../lib/live.js";
import { badge, notice, table } from "../lib/parts.js";
import { empty, paged } from "../lib/states.js";
import { written } from "../lib/text.js";
import { calculator } from "./calculator.js";
import { filterSelect } from "./filters.js";
import { commentButton } from "./review/comment.js";
import { shielded } from "./review/shield.js";
import { root } from "./session.js";
import { suspensions } from "./suspensions.js";
import { statusBadge } from "./words.js";

const POLL_MS = 3_000;
// Where the gateway stops counting a pool.
const COUNTED = 1_000;
const STATES = [
  ["open", "In progress"],
  ["closed", "Closed"],
];

export default async function juries(context) {
  const { api, community, query, actions, signal, link } = context;
  actions.append(filterSelect("Show", "state", STATES, query, () => list.reload()));
  const setUp = h("a.button.primary", { href: link("settings/scouts") }, "Set up juries");
  const list = paged({
    fetchPage: (cursor) => api.get("/juries", { state: query.state, cursor }),
    row: (jury) =>
      juryRow(
        jury,
        commentButton(context, jury.comment, () => list.reload(), "Open the comment"),
      ),
    none: community.scouts
      ? empty("scales", "No juries here", "One is drawn when a comment needs it.")
      : empty(
          "scales",
          "Juries are off",
          "A random jury of members can decide the comments that would otherwise wait for you.",
          setUp,
        ),
  });
  every(POLL_MS, list.refresh, signal);
  const pool = community.scouts && poolNotice(await api.get("/scouts/pool"), community.scouts);
  const aside = h(".stack", odds(community.scouts?.size ?? 20), suspensions(context));
  return h(".beside", h(".stack", pool, list), aside);
}

function poolNotice({ members, quiet, waits, risk }, settings) {
  if (waits) return notice("caution", "Too few members are online, so juries wait for more.");
  const needed =
    settings.mode === "fixed"
      ? settings.size
      : Math.max(settings.publish_lead, settings.discard_lead);
  if (members < needed) {
    return notice(
      "caution",
      `A jury needs ${count(needed, "member")}, and ${number(members)} can be drawn now, so comments go to the review queue. Your platform sends the members, and each is given only so many tasks a day.`,
    );
  }
  const [atLeast, atMost] = members >= COUNTED ? ["at least ", "at most "] : ["", ""];
  const trolls = Math.min(settings.assumed_trolls, members);
  return notice(
    risk > 0.05 ? "caution" : "info",
    `Scouts are drawn from ${quiet ? "a widened pool" : "a pool"} of ${atLeast}${count(members, "member")}. A gang of ${number(trolls)} among them would get a comment published ${atMost}${percent(risk, 2)} of the time.`,
  );
}

function juryRow(
  { excerpt, state, cause, reason, asked, voted, publish, discard, deadline, closed_at: closed },
  opener,
) {
  const part = (votes, colour) => h(`span.series-${colour}`, { style: { flex: votes } });
  return h(
    ".stack.tight",
    h(
      ".row",
      statusBadge(state),
      badge(cause === "held" ? "Held" : "Reported"),
      h("span.hint.grow", closed ? ["Closed ", when(closed)] : ["Ends ", when(deadline)]),
      opener,
    ),
    shielded(h(".clamped", written(excerpt)), true),
    h(
      ".votes",
      { "aria-hidden": "true" },
      part(publish, 1),
      part(discard, 4),
      h("span", { style: { flex: asked - voted } }),
    ),
    h(
      "ul.legend",
      h("li.series-1", `${publish} publish`),
      h("li.series-4", `${discard} discard`),
      h("li.plain", `${voted} of ${asked} have voted`),
    ),
    reason && h("p.hint", sentence(reason)),
  );
}

function odds(size) {
  const inputs = {
    members: ["Members", { value: 1000, min: 1 }],
    trolls: ["Trolls among them", { value: 300, min: 0 }],
    scouts: ["Scouts on a jury", { value: size, min: 1 }],
    certainty: ["Certainty wanted, %", { value: 99, min: 1, max: 100, step: "any" }],
  };
  const heading = {
    title: "Odds calculator",
    hint: "The exact chances, if trolls always vote the wrong way.",
  };
  return calculator(heading, inputs, async (wanted) => {
    const {
      fixed,
      sequential,
      smallest_jury: smallest,
    } = await root.get("/scouts/odds", { ...wanted, certainty: wanted.certainty / 100 });
    const row = (name, show) => [
      name,
      ...[fixed, sequential].map((each) => h("strong.number", each ? show(each) : "–")),
    ];
    const needed = smallest.to_filter
      ? `A fixed jury of ${number(smallest.to_filter)} discards a malicious comment at least ${wanted.certainty}% of the time.`
      : `No jury is ${wanted.certainty}% sure against that many trolls.`;
    return [
      h(
        ".card.flush",
        table(
          ["Chance", "Fixed", "Sequential"],
          [
            row("A malicious comment is discarded", (each) => percent(each.filtered, 2)),
            row("A good comment is lost", (each) => percent(each.good_lost, 2)),
            row("Mean votes on a good one", (each) => each.votes_on_good.toFixed(1)),
          ],
        ),
      ),
      h("p.muted", needed),
    ];
  });
}
