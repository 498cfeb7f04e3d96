// Making and revoking a community's keys.

import { path } from "../../lib/api.js";
import { button, field, select } from "../../lib/controls.js";
import { ask, confirm } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { label, when } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";
import { badge } from "../../lib/parts.js";
import { empty, paged } from "../../lib/states.js";
import { showSecret } from "./secret.js";

const ROLES = [
  ["platform", "Platform: sends comments and members"],
  ["reviewer", "Reviewer: also relays rulings, and cannot edit rules"],
  ["moderator", "Moderator: also edits rules and reviews"],
];

export default function keys({ api, actions, identity }) {
  const list = paged({
    fetchPage: () => api.get("/keys"),
    headings: ["Name", "Role", "Made", h("span.unseen", "State")],
    row: (key) => [
      h(
        ".row",
        h("strong.written", key.name),
        key.id === identity.key_id && badge("Yours", "accent"),
      ),
      label(key.role),
      when(key.created_at),
      h(
        ".row.end",
        key.revoked_at
          ? badge("Revoked")
          : button("Revoke", () => revoke(key), { kind: "small bad" }),
      ),
    ],
    none: empty(
      "key",
      "No keys yet",
      "Make one for your platform, and one for each moderator. A key reaches this community alone.",
    ),
  });

  async function issue() {
    const issued = await ask(
      "New key",
      { submit: "Make key", action: (data) => api.post("/keys", Object.fromEntries(data)) },
      field(
        "Name",
        h("input", { name: "name", required: true, maxlength: 200 }),
        "Who holds it, as the audit log will say.",
      ),
      field("Role", select(ROLES, { name: "role" })),
    );
    if (issued) await Promise.all([list.reload(), showSecret("The new key", issued.key)]);
  }

  async function revoke(key) {
    const consequence = `"${key.name}" stops working at once, and whoever signed in with it is signed out.`;
    if (
      await confirm("Revoke this key?", consequence, "Revoke", () =>
        api.delete(path`/keys/${key.id}`),
      )
    )
      await list.reload();
  }

  actions.append(button([icon("plus"), "New key"], issue, { kind: "primary" }));
  return list;
}
