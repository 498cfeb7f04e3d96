// The member's own coins: the balance, what they buy, and the ledger.

import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { count, number, when } from "../lib/format.js";
import { icon } from "../lib/icons.js";
import { card, stat } from "../lib/parts.js";
import { empty, loaded, paged } from "../lib/states.js";
import { toast } from "../lib/toast.js";
import { TASKS } from "./words.js";

export function coins({ api, own }) {
  const ledger = (cursor) => own.get("/coins", { cursor, limit: 20 });
  const page = loaded(async () => {
    const [first, { items }] = await Promise.all([ledger(), api.get("/catalogue")]);
    const { balance } = first;
    return [
      h(
        "section.card.person",
        { "aria-label": "Balance" },
        h("span.avatar.caution", icon("coin")),
        stat(
          "Your balance",
          count(balance, "coin"),
          "Other members cannot see it. Coins are not money.",
        ),
      ),
      card(
        { title: "Catalogue" },
        items.length
          ? h(
              "ul.rows.bare",
              items.map((item) => offer(item, balance)),
            )
          : h("p.muted", "Your community offers nothing yet. Your coins will keep."),
      ),
      h("h2", "History"),
      paged({
        fetchPage: (cursor) => (cursor ? ledger(cursor) : first),
        row: entry,
        none: empty("coin", "No coins yet", "Every task earns some, whatever your answer."),
      }),
    ];
  });

  function offer(item, balance) {
    const { name, description, price } = item;
    return h(
      "li.row",
      h(
        ".grow",
        h("h3.written", name),
        h("p.hint.written", count(price, "coin"), description && ` · ${description}`),
      ),
      price > balance
        ? h("span.hint", `${number(price - balance)} more needed`)
        : button("Redeem", () => redeem(item), { "aria-label": `Redeem: ${name}` }),
    );
  }

  async function redeem({ id: item, name, price }) {
    // One id for every try, so that a lost reply cannot charge twice.
    const order = { item, price, id: crypto.getRandomValues(new Uint32Array(4)).join("-") };
    const action = () => own.post("/redemptions", order);
    const submit = `Spend ${count(price, "coin")}`;
    const isDone = await ask("Redeem this?", { submit, action }, h("p.written", name));
    await page.reload();
    if (isDone) toast("Redeemed. Your community will deliver it.");
  }

  return page;
}

function entry({ source, name, coins: amount, created_at: createdAt }) {
  const words = { task: TASKS[name], quest: `Quest: ${name}`, redemption: name }[source];
  return h(
    ".row",
    h(".grow", h("p.written", words), h("p.hint", when(createdAt))),
    h(
      "strong.number",
      { class: amount > 0 && "gain" },
      `${amount < 0 ? "−" : "+"}${number(Math.abs(amount))}`,
    ),
  );
}
