// A member's statistics, streak and badges, which any member may see. Their own has more.

import { path } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { count, number, percent } from "../lib/format.js";
import { icon } from "../lib/icons.js";
import { card, meter, stat } from "../lib/parts.js";
import { empty } from "../lib/states.js";
import { preferences, quests, standing, suspensionNotice } from "./own_profile.js";

const MEDALS = {
  tasks: "check",
  juries: "scales",
  declarations: "chat",
  stages: "shield",
  quests: "flag",
  streak: "spark",
};

export async function profile({ api, own, member, id = member }) {
  const isOwn = id === member;
  const [shown, record, settings] = await Promise.all([
    api.get(path`/members/${id}/profile`).catch((error) => {
      if (error.status !== 404) throw error;
    }),
    isOwn && own.get("/standing"),
    isOwn && own.get(""),
  ]);
  if (!shown) return h(".card", empty("search", "There is no such member"));
  return [
    record.suspension && suspensionNotice(record.suspension),
    summary(shown, isOwn),
    isOwn && quests(own),
    topics(shown.topics),
    badges(shown.achievements),
    isOwn && [standing(record), preferences(own, settings)],
  ];
}

function summary({ member, overall, streak }, isOwn) {
  const today = streak.done_today
    ? "Today's task is done."
    : "One task a day keeps a streak going.";
  return h(
    "section.card.stack",
    { "aria-label": "Statistics" },
    h(
      ".person",
      h("span.avatar.accent", { "aria-hidden": "true" }, Array.from(member)[0].toUpperCase()),
      h(".grow", h("h2.question.written", member), isOwn && h("p.hint", today)),
    ),
    h(
      ".figures",
      stat("Tasks", number(overall.tasks), `Average ${overall.average_tasks.toFixed(1)}`),
      stat("Agreement", share(overall.agreement), `Average ${share(overall.average_agreement)}`),
      stat("Streak", count(streak.days, "day"), `Longest ${streak.longest}`),
    ),
    h(
      "p.hint",
      "Agreement is how often an answer matched the final result. Averages are the community's.",
    ),
  );
}

function share(value) {
  return percent(value ?? NaN);
}

function topics(byName) {
  const row = ([name, { tasks, agreement, average_tasks: usual, average_agreement: average }]) =>
    h(
      "li.stack.tight",
      h(
        ".row.spread",
        h("h3.written", name),
        h("span.hint", `${count(tasks, "task")}, average ${usual.toFixed(1)}`),
      ),
      agreement !== null && meter(agreement, { tick: average ?? undefined }),
      h(
        "p.hint",
        agreement === null
          ? "No result to compare with yet"
          : `Agreement ${share(agreement)}, average ${share(average)}`,
      ),
    );
  const rows = Object.entries(byName).map(row);
  return rows.length > 0 && card({ title: "By topic" }, h("ul.rows.bare", rows));
}

function badges(achievements) {
  const earned = achievements.filter((each) => each.earned_at);
  const medal = ({ name, description, measure, earned_at: earnedAt }) =>
    h(
      "li",
      { class: earnedAt ? "earned accent" : "neutral" },
      h("span.avatar", icon(MEDALS[measure] ?? "spark")),
      h("strong.small", name, h("span.unseen", earnedAt ? ", earned" : ", not earned yet")),
      h("span.hint", description),
    );
  return card(
    {
      title: "Badges",
      actions: h("span.hint", `${earned.length} of ${achievements.length} earned`),
    },
    h("ul.medals", [...new Set([...earned, ...achievements])].map(medal)),
  );
}
