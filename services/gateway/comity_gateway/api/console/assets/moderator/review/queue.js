// The review queue. The item on screen is claimed, so that two moderators never work on one.

import { path } from "../../lib/api.js";
import { button, report } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";
import { every, throttled } from "../../lib/live.js";
import { empty } from "../../lib/states.js";
import { toast } from "../../lib/toast.js";
import { filterSelect } from "../filters.js";
import { SOURCES } from "../words.js";
import { itemView } from "./item.js";
import { listenForKeys, showKeys } from "./keys.js";
import { lockdownSwitch } from "./lockdown.js";
import { queueList } from "./queue_list.js";
import { RULE_KEYS } from "./ruling.js";
import { queueFilters, queueScope } from "./scope.js";
import { blurSwitch } from "./shield.js";
import { waveButton } from "./wave.js";

const LISTED = 100;
// Explanations and lapsed claims come with no event.
const POLL_MS = 5_000;
const LEASE_SECONDS = 120;

export default async function queue(context) {
  const { api, identity, query, signal, actions, onEvent } = context;
  const list = queueList(identity, (item) => inTurn(() => open(item)));
  const desk = h("div");
  const ruled = [];
  let items = [];
  let view = null;
  let turns = Promise.resolve();

  /** Steps run one after another, so that no answer can overtake a later one. */
  function inTurn(step, { quietly = false } = {}) {
    const failed = (error) => report(error, () => quietly || toast(error.message, "bad"));
    return (turns = turns.then(() => signal.aborted || step()).catch(failed));
  }

  async function refresh() {
    const page = await api.get("/queue", { ...queueScope(query), limit: LISTED });
    items = page.items;
    const id = view?.item.id;
    if (view) view.update(items.find((item) => item.id === id) ?? (await api.get(`/queue/${id}`)));
    ruleListed.hidden = items.length < 2;
    list.show(items, id, Boolean(page.next));
    if (!view) await open(firstFree(items));
  }

  function firstFree(among) {
    return among.find(({ claim }) => !claim || claim.moderator === identity.name);
  }

  async function open(item) {
    if (view && view.item.id !== item?.id) release();
    view = item && itemView(context, item, { rule, takeOver, changed: () => inTurn(advance), refilter });
    fill(desk, view ?? nothingToDo(items.length > 0, Object.values(queueScope(query)).some(Boolean)));
    list.select(item?.id);
    if (view) await claim();
  }

  async function claim() {
    const route = `/queue/${view.item.id}`;
    try {
      view.update(await api.put(`${route}/claim`, { seconds: LEASE_SECONDS }));
    } catch (error) {
      if (error.status !== 409) throw error;
      view.update(await api.get(route));
    }
    if (signal.aborted) release();
  }

  function release() {
    // If this fails, the lease runs out by itself.
    if (view?.canRule)
      api.delete(`/queue/${view.item.id}/claim`, { keepalive: true }).catch(() => {});
  }

  function takeOver() {
    return inTurn(() =>
      api.delete(`/queue/${view.item.id}/claim`, { query: { force: true } }).then(claim),
    );
  }

  function rule(ruling) {
    const { id, comment } = view.item;
    return inTurn(async () => {
      // A second key, pressed before the answer came, was meant for this item and not the next.
      if (view?.item.id !== id) return;
      const { status } = await api.post(`/queue/${id}/ruling`, {
        ...ruling,
        revision: comment.revision,
      });
      ruled.push(comment.id);
      undoer.disabled = false;
      toast(`The comment by ${comment.author} is ${status}.`);
      await advance();
    });
  }

  async function advance() {
    const at = Math.max(
      0,
      items.findIndex(({ id }) => id === view?.item.id),
    );
    items = items.filter(({ id }) => id !== view?.item.id);
    view = null;
    await open(firstFree(items.slice(at)) ?? firstFree(items));
    await refresh();
  }

  async function undo() {
    if (!ruled.length) return;
    const id = ruled.at(-1);
    try {
      await api.delete(path`/comments/${id}/ruling`);
      ruled.pop();
    } catch (error) {
      if (error.status === 409) ruled.pop();
      throw error;
    } finally {
      undoer.disabled = !ruled.length;
    }
    toast("The ruling is undone.");
    await refresh();
    const back = items.find(({ comment }) => comment.id === id);
    if (back) await open(back);
  }

  function step(by) {
    const at = items.findIndex(({ id }) => id === view?.item.id);
    return at < 0 ? open(firstFree(items)) : items[at + by] && open(items[at + by]);
  }

  const press = (name) => view?.canRule && view.parts.controls.buttons[name].click();
  const ticks = Array.from({ length: RULE_KEYS }, (_, at) => [
    at + 1,
    () => view?.parts.controls.ticks[at]?.control.click(),
  ]);
  listenForKeys(
    {
      a: () => press("publish"),
      r: () => press("remove"),
      0: () => view?.parts.controls.noRule.control.click(),
      t: () => view?.parts.controls.teaching.control.click(),
      s: () => view?.parts.reading.lift(),
      m: () => view?.parts.reading.jump(),
      j: () => inTurn(() => step(1)),
      k: () => inTurn(() => step(-1)),
      u: () => inTurn(undo),
      "?": showKeys,
      ...Object.fromEntries(ticks),
    },
    signal,
  );

  const undoer = button([icon("undo"), "Undo"], () => inTurn(undo), { disabled: true });
  const refilter = () =>
    inTurn(() =>
      open(null)
        .then(() => (items = []))
        .then(refresh),
    );
  const listed = () => ({ comments: items.map(({ comment }) => comment.id) });
  const ruleListed = waveButton(context, "Rule on several", listed, refilter);
  actions.append(
    ruleListed,
    filterSelect(
      "Source",
      "source",
      [["", "Everything"], ...Object.entries(SOURCES)],
      query,
      refilter,
    ),
    lockdownSwitch(context),
    blurSwitch(() => view?.redraw()),
    undoer,
    button("Shortcuts", showKeys, { kind: "quiet with-keyboard" }),
  );

  await refresh();
  const follow = throttled(400, () => inTurn(refresh, { quietly: true }));
  onEvent(follow);
  every(POLL_MS, follow, signal);
  every(
    (LEASE_SECONDS * 1000) / 3,
    () => inTurn(() => view?.canRule && claim(), { quietly: true }),
    signal,
  );
  signal.addEventListener("abort", release);
  addEventListener("pagehide", release, { signal });
  return [queueFilters(context, refilter), h(".queue", list, desk)];
}

function nothingToDo(othersHaveIt, source) {
  if (othersHaveIt)
    return h(
      ".card",
      empty(
        "people",
        "Other moderators have the rest",
        "Choose an item to read it, or to take it over.",
      ),
    );
  const title = source ? "Nothing of this kind is waiting" : "The queue is clear";
  return h(
    ".card",
    empty("check", title, "Held, reported and appealed comments appear here as they come."),
  );
}
