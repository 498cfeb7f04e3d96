// Where a community's events are sent, and how the deliveries went.

import { button, choice, field } from "../../lib/controls.js";
import { ask, confirm, dialog } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { count, sentence, when } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";
import { every } from "../../lib/live.js";
import { badge } from "../../lib/parts.js";
import { empty, paged } from "../../lib/states.js";
import { root } from "../session.js";
import { statusBadge } from "../words.js";
import { showSecret } from "./secret.js";

const POLL_MS = 1_500;

export default function webhooks({ api, actions }) {
  const list = paged({
    fetchPage: () => api.get("/webhooks"),
    row,
    none: empty(
      "forward",
      "No webhooks yet",
      "Comity can tell your platform of each verdict and ruling, in signed requests that it retries.",
    ),
  });

  function row(hook) {
    const route = `/webhooks/${hook.id}`;
    const act = (words, action, kind = "") =>
      button(words, async () => (await action()) && list.reload(), { kind: `small ${kind}` });
    const change = (changes) => api.patch(route, changes);
    async function rotate() {
      const consequence = "For a day, each delivery is signed with the old secret too.";
      const rotated = await confirm("Make a new secret?", consequence, "Make secret", () =>
        api.post(`${route}/secret`),
      );
      if (rotated) await showSecret("The new signing secret", rotated.secret);
    }
    return h(
      ".stack.tight",
      h(".row", h("code", hook.url), health(hook)),
      hook.description && h("p.written", hook.description),
      h(
        "p.hint",
        hook.types?.join(", ") ?? "Every event",
        hook.pending > 0 && ` · ${count(hook.pending, "delivery", "deliveries")} waiting`,
      ),
      hook.disabled_reason && h("p.hint", sentence(hook.disabled_reason)),
      h(
        ".row",
        act("Deliveries", () => showDeliveries(api, route).then(() => true)),
        act("Edit", () => askForWebhook("Edit the webhook", "Save", hook, change)),
        act(hook.enabled ? "Pause" : "Resume", () => change({ enabled: !hook.enabled })),
        act("New secret", rotate),
        act(
          "Delete",
          () =>
            confirm("Delete this webhook?", `Nothing more is sent to ${hook.url}.`, "Delete", () =>
              api.delete(route),
            ),
          "quiet bad",
        ),
      ),
    );
  }

  async function create() {
    const made = await askForWebhook("New webhook", "Add webhook", {}, (wanted) =>
      api.post("/webhooks", wanted),
    );
    if (made) await Promise.all([list.reload(), showSecret("The signing secret", made.secret)]);
  }

  actions.append(button([icon("plus"), "New webhook"], create, { kind: "primary" }));
  return list;
}

function health({ enabled, failing_since: since }) {
  if (!enabled) return badge("Paused");
  return since ? badge(["Began to fail ", when(since)], "bad") : badge("Active", "good");
}

async function askForWebhook(title, submit, { url, description, types }, send) {
  const { items } = await root.get("/event-types");
  // A family such as "jury.*" is not in the list, and must not be dropped by an edit.
  const offered = [...new Set([...(types ?? []), ...items.map(({ type }) => type)])].sort();
  const ticks = offered.map((type) =>
    choice(
      h("code", type),
      { name: "types", value: type, checked: types?.includes(type) },
      items.find((each) => each.type === type)?.description,
    ),
  );
  const action = (data) =>
    send({
      url: data.get("url"),
      description: data.get("description").trim() || null,
      types: data.has("types") ? data.getAll("types") : null,
    });
  return ask(
    title,
    { submit, action },
    field(
      "URL",
      h("input", {
        name: "url",
        type: "url",
        value: url,
        required: true,
        placeholder: "https://forum.example/comity",
      }),
    ),
    field(
      "Description (optional)",
      h("input", { name: "description", value: description, maxlength: 200 }),
    ),
    h(
      "details",
      { open: Boolean(types) },
      h("summary.small", "Send only some events"),
      h(".stack.tight.excerpt", ticks),
    ),
  );
}

async function showDeliveries(api, route) {
  const send = (to) => () => api.post(route + to).then(list.reload);
  const list = paged({
    fetchPage: (cursor) => api.get(`${route}/deliveries`, { cursor, limit: 20 }),
    headings: ["Event", "State", "Last attempt", h("span.unseen", "Actions")],
    row: ({ cursor, type, status, attempts }) => {
      const last = attempts.at(-1);
      return [
        h("code", type),
        statusBadge(status),
        last ? [when(last.at), h("p.hint", last.error ?? `HTTP ${last.status}`)] : "–",
        h(
          ".row.end",
          button("Send again", send(`/deliveries/${cursor}/replay`), { kind: "small" }),
        ),
      ];
    },
    none: empty("clock", "Nothing sent yet", "Send a test event to see that it arrives."),
  });
  const watching = new AbortController();
  every(POLL_MS, list.refresh, watching.signal);
  const buttons = h(
    ".row",
    button("Send a test event", send("/ping")),
    button("Retry all that failed", send("/replay")),
  );
  await dialog("Deliveries", () => [buttons, list], { wide: true });
  watching.abort();
}
