// One message in the chat demo, and the hint that its author gets.

import { ApiError, path } from "../../lib/api.js";
import { button, field, form, textarea } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";
import { every } from "../../lib/live.js";
import { loaded } from "../../lib/states.js";
import { spansOf, written } from "../../lib/text.js";

export const WAIT = { wait: 10 };

const POLL_MS = 3000;
const UNSETTLED = ["pending", "held"];
const CAPTIONS = {
  pending: "Checking…",
  published: "Sent",
  warned: "Not sent yet",
  held: "Held until a moderator or a jury decides",
  removed: "Not sent",
  withdrawn: "Withdrawn",
};

export function othersMessage({ author, text }) {
  return h("li.message", h("p.hint.clip", author), h(".bubble", written(text)));
}

export function ownMessage({ api, community, signal }, comment) {
  const route = path`/comments/${comment.id}`;
  const element = h("li", { tabindex: -1 });

  function draw(latest) {
    comment = latest;
    const { text, status, verdict } = comment;
    const violations = verdict?.violations ?? [];
    const isFlagged = violations.length > 0 && !["published", "withdrawn"].includes(status);
    const isDespiteWarning = status === "published" && verdict?.decision === "warn";
    const caption = isDespiteWarning
      ? "Sent anyway, so a moderator will look at it"
      : CAPTIONS[status];
    element.className = `message own ${status}`;
    fill(
      element,
      h(".bubble", written(text, isFlagged ? spansOf(verdict) : [])),
      h("p.hint", caption),
      isFlagged &&
        h(
          `.warning.stack.${status === "held" ? "info" : "bad"}`,
          { role: "group", "aria-label": "Hint" },
          violations.map((violation) => explanation(violation, community)),
          status === "warned" && loaded(choices),
        ),
    );
  }

  const refresh = () =>
    api.get(route).then((latest) => latest.status !== comment.status && draw(latest));

  async function choose(choice, body) {
    try {
      draw(await api.post(`${route}/${choice}`, body, { query: body && WAIT }));
      element.focus();
    } catch (error) {
      // A moderator may have ruled meanwhile, or the warning expired.
      if (error.status === 409) await refresh();
      throw error;
    }
  }

  async function choices() {
    const allowed = (await api.get(`${route}/warning`)).choices;
    const offers = loaded(rewrites, ".stack.tight");
    const actions = h(".row");
    const editor = h("div", { hidden: true });

    function edit() {
      const box = textarea({ value: comment.text, required: true });
      const beside = button("Cancel", () => toggle(false), { kind: "quiet" });
      const action = () => choose("rewrite", { text: box.value });
      fill(editor, form({ submit: "Send this", action, beside }, field("Your message", box)));
      toggle(true);
      box.focus();
    }

    function toggle(isEditing) {
      editor.hidden = !isEditing;
      offers.hidden = actions.hidden = isEditing;
      if (!isEditing) actions.firstChild.focus();
    }

    fill(
      actions,
      button("Edit", edit),
      button("Withdraw", () => choose("withdraw")),
      allowed.includes("send_anyway") &&
        button("Send anyway", () => choose("send-anyway"), { kind: "quiet bad" }),
    );
    return [offers, editor, actions];
  }

  async function rewrites() {
    const warning = await api.get(`${route}/warning`, WAIT, { signal });
    if (warning.rewrites_pending)
      throw new ApiError(0, { detail: "the rewrites are taking a while" });
    const offer = (text) =>
      button([h("span.written.grow", text), icon("forward")], () => choose("rewrite", { text }), {
        kind: "rewrite",
      });
    if (!warning.suggestions.length) return h("p.written", warning.advice);
    return [h("h3.small", "Send this instead"), warning.suggestions.map(offer)];
  }

  // The hint grows as its parts arrive.
  const growth = new ResizeObserver(() => {
    if (!element.nextSibling && element.parentNode)
      element.parentNode.scrollTop = element.parentNode.scrollHeight;
  });
  growth.observe(element);
  // A poll that fails changes nothing, until the next.
  every(POLL_MS, () => UNSETTLED.includes(comment.status) && refresh().catch(() => {}), signal);
  draw(comment);
  return element;
}

function explanation({ rule, reason }, { effective_rules: rules }) {
  const text = rules.find(({ id }) => id === rule)?.text;
  return h(
    ".cause",
    icon("alert"),
    h(
      ".grow",
      h("p.written", h("strong", reason)),
      h("p.small.written.muted", `Rule: ${rule}`, text && !reason.includes(text) && `. ${text}`),
    ),
  );
}
