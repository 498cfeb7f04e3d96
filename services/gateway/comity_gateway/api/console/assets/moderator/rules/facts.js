// What the LLM is told about the community's world, and its proposals for more.

import { button, field, form, textarea } from "../../lib/controls.js";
import { ask } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { count, when } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";
import { card } from "../../lib/parts.js";
import { empty, paged } from "../../lib/states.js";
import { written } from "../../lib/text.js";
import { toast } from "../../lib/toast.js";
import { filterSelect } from "../filters.js";
import { statusBadge } from "../words.js";

const SHOW = [
  ["current", "Current"],
  ["past", "Past"],
];
const STATUSES = { current: ["proposed", "active"], past: ["expired", "removed", "dismissed"] };

export default function facts({ api, query, actions }) {
  const filter = filterSelect("Show", "show", SHOW, query, () => list.reload());
  const list = paged({
    fetchPage: (cursor) => api.get("/facts", { status: STATUSES[query.show], cursor }),
    row: (fact) =>
      h(
        ".row",
        h(
          ".grow.stack.tight",
          written(fact.text),
          h(
            ".row.hint",
            statusBadge(fact.status),
            h("span", "Added ", when(fact.created_at)),
            fact.expires_at && h("span", "Expiry: ", when(fact.expires_at)),
          ),
        ),
        fact.status === "proposed" && button("Review", () => approve(fact), { kind: "small" }),
        STATUSES.current.includes(fact.status) &&
          button(
            fact.status === "active" ? "Remove" : "Dismiss",
            () => api.delete(`/facts/${fact.id}`).then(list.reload),
            { kind: "small quiet" },
          ),
      ),
    none: empty(
      "info",
      "No facts here",
      "A rule such as “No spoilers” works better when the LLM knows what happened in the latest episode.",
    ),
  });

  async function add(data, element) {
    await api.post("/facts", factIn(data));
    element.reset();
    await list.reload();
  }

  async function approve(fact) {
    const action = (data) => api.post(`/facts/${fact.id}/approval`, factIn(data));
    if (await ask("Approve this fact?", { submit: "Approve", action }, fields(fact.text)))
      await list.reload();
  }

  async function propose() {
    const { items } = await api.post("/facts/proposals");
    toast(`The LLM proposed ${count(items.length, "new fact")}.`, "info");
    await list.reload();
  }

  actions.append(filter, button([icon("spark"), "Propose from posts"], propose));
  const hint = "The LLM reads a fact when it bears on a comment.";
  return h(
    ".beside.slim.lead",
    list,
    card({ title: "New fact", hint }, form({ submit: "Add fact", action: add }, fields())),
  );
}

function fields(text) {
  return [
    field(
      "Fact",
      textarea({ name: "text", rows: 3, value: text, required: true, maxlength: 2000 }),
    ),
    field(
      "True until (optional)",
      h("input", { name: "until", type: "datetime-local", max: "9999-01-01T00:00" }),
    ),
  ];
}

function factIn(data) {
  return { text: data.get("text"), expires_at: new Date(data.get("until")).toJSON() };
}
