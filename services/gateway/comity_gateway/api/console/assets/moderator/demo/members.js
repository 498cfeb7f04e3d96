// Opens the pages of a simulated member. Real members' pages are their own.

import { path } from "../../lib/api.js";
import { button } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { badge } from "../../lib/parts.js";
import { empty, paged } from "../../lib/states.js";
import { TASKS } from "../../member/words.js";

export default function members({ api, community }) {
  if (!community.simulated) {
    const advice = [
      "Your platform links each member to their own tasks, profile and appeals. To see what those look like, run ",
      h("code", "comity demo"),
      " and choose the community that it fills.",
    ];
    return h(".card", empty("people", "This community's members are not simulated", advice));
  }

  async function fetchPage(cursor) {
    const { items, next } = await api.get("/members", { cursor });
    const withTasks = await Promise.all(
      items.map(async (member) => {
        const { items: tasks } = await api.get(path`/members/${member.id}/tasks`);
        return { ...member, kinds: [...new Set(tasks.map(({ kind }) => kind))] };
      }),
    );
    return { items: withTasks.toSorted((a, b) => b.kinds.length - a.kinds.length), next };
  }

  async function visit(id) {
    const token = await api.post(path`/members/${id}/tokens`);
    open(`.${token.path}`, "_blank", "noopener");
  }

  const row = ({ id, clusters, kinds }) =>
    h(
      ".simulated",
      h("div", h("h2.clip", id), h("p.hint.clip", clusters.join(", "))),
      h(
        ".row",
        kinds.length
          ? kinds.map((kind) => badge(TASKS[kind], "accent"))
          : h("span.hint", "No open tasks"),
      ),
      button("Open", () => visit(id), { "aria-label": `Open the pages of ${id}` }),
    );
  const none = empty("people", "There are no members");
  return h(
    ".stack.readable",
    h(
      "p.muted",
      "Open a simulated member's pages in a new tab, and answer their tasks as they would.",
    ),
    paged({ fetchPage, row, none }),
  );
}
