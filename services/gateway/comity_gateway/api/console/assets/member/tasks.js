// The inbox, one task at a time: a comment counts as seen once it is fetched.

import { path } from "../lib/api.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { count, when } from "../lib/format.js";
import { every } from "../lib/live.js";
import { badge, notice } from "../lib/parts.js";
import { empty, loaded } from "../lib/states.js";
import { written } from "../lib/text.js";
import { dropDraft } from "./drafts.js";
import { QUESTIONS } from "./questions.js";

const POLL_MS = 5000;
// So that a double tap cannot answer the next task unread.
const SETTLE_MS = 500;
const GONE = [404, 409];

export async function tasks({ own, signal }) {
  const { opted_out: hasOptedOut } = await own.get("");
  if (hasOptedOut) {
    const change = h("a.button", { href: "#page=profile" }, "Change this in your profile");
    return h(".card", empty("inbox", "You have opted out", "You will not be given tasks.", change));
  }
  const news = h("div.news", { role: "status", tabindex: -1 });
  const oldest = () => own.get("/tasks", { limit: 1 });
  let isIdle = false;
  const inbox = loaded(async () => {
    const { items, next } = await oldest();
    isIdle = !items.length;
    const advice = "Members are drawn at random. When it is your turn, the task appears here.";
    if (isIdle) return h(".card", empty("check", "No tasks right now", advice));
    return taskCard(items[0], next !== null, close);
  });

  async function close(task, verb, answer) {
    const outcome = await own
      .post(path`/tasks/${task.id}/${verb}`, answer)
      .then(thanks, (error) => {
        if (!GONE.includes(error.status)) throw error;
        return notice("caution", error.message);
      });
    dropDraft(task.id);
    await inbox.reload();
    if (signal.aborted) return;
    fill(news, outcome).focus({ preventScroll: true });
    scrollTo(0, 0);
    inbox.inert = true;
    setTimeout(() => (inbox.inert = false), SETTLE_MS);
  }

  // A poll that fails changes nothing, until the next.
  const poll = () =>
    oldest().then(
      ({ items }) => items.length && isIdle && inbox.reload(),
      () => {},
    );
  every(POLL_MS, () => isIdle && poll(), signal);
  return [news, inbox];
}

function thanks({ state, streak }) {
  if (state === "skipped") return notice("neutral", "Skipped. Someone else will be asked.");
  const words = {
    started: "You have started a streak: do a task tomorrow to keep it going.",
    continued: streak && `Your streak is now ${count(streak.days, "day")}.`,
  };
  return notice("good", "Thank you. ", words[streak?.change]);
}

function taskCard(task, hasMore, close) {
  const { question, purpose, controls } = QUESTIONS[task.kind];
  const { text, parent } = task.comment;
  let closing = null;
  const once = (verb, answer) =>
    (closing ??= close(task, verb, answer).finally(() => (closing = null)));
  return [
    h(
      "section.card.stack",
      { "aria-label": question },
      h(
        ".row.spread",
        badge(task.stage ? `Evaluation, stage ${task.stage} of 4` : "Jury", "accent"),
        h("span.hint", "Closes ", when(task.deadline)),
      ),
      h("header", h("h2.question", question), h("p.muted.small", purpose)),
      h(
        "blockquote.well.stack.tight.quoted",
        { tabindex: 0 },
        parent && h(".parent.muted.small", h("p.hint", "In reply to"), written(parent)),
        written(text),
      ),
      controls(task, (answer) => once("answer", answer)),
    ),
    h(
      ".row.spread",
      button("Skip this task", () => once("skip"), { kind: "quiet" }),
      hasMore && h("span.hint", "More tasks are waiting"),
    ),
  ];
}
