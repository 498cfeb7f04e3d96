// The parts of a profile that only its owner sees.

import { path } from "../lib/api.js";
import { button, choice, report } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { count, number, sentence } from "../lib/format.js";
import { card, meter, notice, stat } from "../lib/parts.js";
import { loaded } from "../lib/states.js";
import { toast } from "../lib/toast.js";

export function suspensionNotice({ reason, ends_at: endsAt, for_good: forGood }) {
  const end = new Date(endsAt).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
  return notice(
    "bad",
    h("p", h("strong", forGood ? "You can no longer post." : `You cannot post until ${end}.`)),
    h("p", sentence(reason), " ", h("a", { href: "#page=appeals" }, "See what you can appeal")),
  );
}

export function quests(own) {
  const list = loaded(async () => {
    const { items } = await own.get("/quests");
    return items.length ? h("ul.rows.bare", items.map(row)) : h("p.muted", "None is on offer.");
  });

  function row({ id, name, tasks, coins, accepted, done }) {
    const accept = () => own.post(path`/quests/${id}/accept`).then(list.reload);
    return h(
      "li.stack.tight",
      h(
        ".row",
        h(".grow", h("h3.written", name), h("p.hint", `Earns ${count(coins, "coin")}`)),
        accepted
          ? h("span.number.muted.small", `${done} of ${tasks}`)
          : button("Accept", accept, { "aria-label": `Accept: ${name}` }),
      ),
      accepted && meter(done / tasks, { name }),
    );
  }

  return card({ title: "Quests", hint: "Tasks count from the moment that you accept." }, list);
}

export function standing({ karma, strikes }) {
  const hint =
    "Writing or upvoting a comment that a jury discards costs karma, and a removed comment may earn a strike. Other members do not see this.";
  return card(
    { title: "Standing", hint },
    h(".figures", stat("Karma", number(karma)), stat("Strikes", number(strikes))),
  );
}

export function preferences(own, saved) {
  function toggle(name, words, hint) {
    async function onchange({ target }) {
      try {
        saved = await own.put("/preferences", { [name]: target.checked });
        toast("Saved.");
      } catch (error) {
        target.checked = saved[name];
        report(error, () => toast(error.message, "bad"));
      }
    }
    return choice(words, { checked: saved[name], onchange }, hint);
  }

  return card(
    { title: "Taking part" },
    toggle(
      "volunteer",
      "Volunteer for other topics",
      "Also evaluate posts outside the topics that you follow.",
    ),
    toggle("opted_out", "Opt out of all tasks", "Your open tasks pass to other members."),
  );
}
