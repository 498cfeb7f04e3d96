// Words that have newly become frequent in violations, to adopt or dismiss.

import { path } from "../../lib/api.js";
import { button, select } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { count, label, when } from "../../lib/format.js";
import { empty, paged } from "../../lib/states.js";
import { written } from "../../lib/text.js";
import { toast } from "../../lib/toast.js";
import { filterSelect } from "../filters.js";
import { blurSwitch, shielded } from "../review/shield.js";

const SHOW = [
  ["proposed", "Proposed"],
  ["decided", "Decided"],
];

export default function slang({ api, community, query, actions }) {
  const filter = filterSelect("Show", "show", SHOW, query, () => list.reload());
  const list = paged({
    fetchPage: (cursor) =>
      api.get(query.show === "decided" ? "/slang/decisions" : "/slang", { cursor }),
    row: (each) => (each.status ? decision(each) : proposal(each)),
    none: empty(
      "chat",
      "No slang here",
      "A word is proposed when it turns up in several recent violations, and hardly anywhere else.",
    ),
  });

  function proposal({ word, rule, in_violations: violations, elsewhere, examples }) {
    const rules = select(
      community.rules.map(({ id }) => [id, id]),
      { "aria-label": "The rule that it breaks", value: rule },
    );
    async function adopt() {
      const adopted = await api.post(path`/slang/${word}/adopt`, { rule: rules.value });
      toast(`It is now in the word list of ${adopted.rule}.`);
      await list.reload();
    }
    return h(
      ".stack.tight",
      h(
        ".row",
        h(
          "div",
          h("h2.written", word),
          h(
            "p.hint",
            `In ${count(violations, "violation")}, and ${count(elsewhere, "allowed comment")}`,
          ),
        ),
        h(".grow"),
        h("div", rules),
        button("Adopt", adopt, { kind: "primary" }),
        button("Dismiss", () => api.post(path`/slang/${word}/dismiss`).then(list.reload)),
      ),
      shielded(
        h(
          "ul.well.stack.tight",
          examples.map(({ text }) => h("li", written(text))),
        ),
        true,
        { name: "Show its uses" },
      ),
    );
  }

  actions.append(filter, blurSwitch(list.reload));
  return list;
}

function decision({ word, status, rule, decided_at: at }) {
  return h(
    ".row",
    h("strong.written.grow", word),
    h("span.hint", label(status), rule && ` into ${rule}`, ", ", when(at)),
  );
}
