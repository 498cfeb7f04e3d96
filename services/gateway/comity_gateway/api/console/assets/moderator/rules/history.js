// The ruleset's versions, going back to one, and the rules as a file.

import { button, field, form } from "../../lib/controls.js";
import { ask, dialog } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { badge, notice, table } from "../../lib/parts.js";
import { empty, loaded, paged } from "../../lib/states.js";
import { toast } from "../../lib/toast.js";
import { filterSelect } from "../filters.js";
import { same, tidy } from "./merge.js";

const SHOW = [
  ["edits", "Edits only"],
  ["all", "All versions"],
];
const CHANGES = {
  added: ["Added", "good"],
  changed: ["Changed", "info"],
  removed: ["Removed", "bad"],
};

export default function versions({ api, community, query, actions }) {
  const filter = filterSelect("Show", "show", SHOW, query, () => list.reload());
  const list = paged({
    fetchPage: (cursor) => api.get("/rulesets", { only_edits: query.show === "edits", cursor }),
    headings: ["Version", "What changed", "By", "When", h("span.unseen", "Actions")],
    row: ({ version, note, edit, created_by: author, created_at: at }) => [
      h("strong.number", version),
      h(
        ".row",
        note,
        Object.entries(CHANGES).map(([kind, [word, tone]]) =>
          edit?.[kind].map((id) => badge(`${word} ${id}`, tone)),
        ),
      ),
      author,
      when(at),
      h(
        ".row.end",
        button("Compare", () => compare(version), { kind: "small" }),
      ),
    ],
    none: empty("clock", "No versions"),
  });

  function compare(version) {
    const content = (close) =>
      loaded(async () => {
        const [now, then] = await Promise.all([api.get(""), api.get(`/rulesets/${version}`)]);
        const rows = differences(now, then);
        if (!rows.length)
          return notice("info", "This version has the same rules as are saved now.");
        async function action() {
          await api.post(`/rulesets/${version}/rollback`, undefined, {
            headers: { "If-Match": now.revision },
          });
          close();
          toast(`The rules of version ${version} are back.`);
          await list.reload();
        }
        return form(
          { submit: `Roll back to version ${version}`, action },
          h(".card.flush.differences", table(["Rule", "Now", `Version ${version}`], rows)),
          h(
            "p.hint",
            "Rolling back makes a new version. Learned examples and facts stay as they are.",
          ),
        );
      });
    dialog(`Version ${version}`, content, { wide: true });
  }

  async function download() {
    const file = URL.createObjectURL(await (await api.send("GET", "/rules.yaml")).blob());
    h("a", { href: file, download: `${community.id}-rules.yaml` }).click();
    URL.revokeObjectURL(file);
  }

  async function upload() {
    const action = (data) => api.put("/rules.yaml", data.get("file"));
    const file = h("input", { type: "file", name: "file", accept: ".yaml,.yml", required: true });
    const hint = "It replaces the saved rules. You can roll that back here.";
    if (
      await ask(
        "Import rules",
        { submit: "Import", action },
        field("Rules file (YAML)", file, hint),
      )
    )
      await list.reload();
  }

  actions.append(filter, button("Import", upload), button("Export", download));
  return list;
}

/** Rows of [what, now, then]. Of a list, each side shows what the other lacks. */
function differences(now, then) {
  const rows = [];
  const add = (name, ...values) => {
    const only = (value, other) =>
      Array.isArray(value) ? value.filter((each) => !other?.includes(each)).join("\n") : value;
    const cells = [only(...values), only(...values.toReversed())].map(
      (value) => String(value ?? "") || "–",
    );
    if (cells[0] !== cells[1])
      rows.push([name, ...cells.map((cell) => h("p.written.excerpt", cell))]);
  };
  for (const id of new Set([...now.rules, ...then.rules].map((rule) => rule.id))) {
    const pair = [now, then].map(({ rules }) => rules.map(tidy).find((rule) => rule.id === id));
    if (same(...pair)) continue;
    if (pair.includes(undefined))
      add(h("strong", id), ...pair.map((rule) => rule && (rule.text ?? "The preset")));
    else
      for (const key of Object.keys({ ...pair[0], ...pair[1] }))
        add([h("strong", id), h("p.hint", key)], ...pair.map((rule) => rule[key]));
  }
  add("Description", now.description, then.description);
  return rows;
}
