// The five kinds of task. Each has a question, a line on why it is asked, and `controls`, a
// function of the task and of `send(answer)`.

import { button, choice, field, form, select } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { icon } from "../lib/icons.js";
import { written } from "../lib/text.js";
import { draftBox } from "./drafts.js";
import { tallyChart } from "./tally.js";

const SUBMIT = "primary large grow";

export const QUESTIONS = {
  scout: {
    question: "Should this comment be published?",
    purpose:
      "You are one of a few members drawn at random. Voting with the minority costs you nothing.",
    controls: ballot,
  },
  trust: {
    question: "Do you trust this post?",
    purpose: "Your first impression is enough. This is not a fact check.",
    controls: impression,
  },
  reasons: {
    question: "Do you trust this post, and why?",
    purpose: "Readers will see how many chose each reason, but not who.",
    controls: checklist,
  },
  declare: {
    question: "What should readers know?",
    purpose:
      "Other members will pick one declaration to show on the post, without its writer's name.",
    controls: declaration,
  },
  pick: {
    question: "Which declaration helps readers most?",
    purpose: "Other members wrote these. The winner is shown on the post.",
    controls: hand,
  },
};

/** Either vote is one tap: making one of them harder would tilt the jury. */
function ballot({ rules }, send) {
  const list = h(
    "ul.rows.bare.small",
    rules.map(({ text }) => h("li", written(text))),
  );
  const broken = select([["", "Choose a rule"], ...rules.map(({ id, text }) => [id, text])]);
  const discard = () => send({ publish: false, rule: broken.value || null });
  return [
    rules.length > 0 && [
      h("details", { open: rules.length <= 3 }, h("summary", "The community's rules"), list),
      field("If it breaks a rule, which? (optional)", broken),
    ],
    h(
      ".answers",
      button([icon("check"), "Publish"], () => send({ publish: true }), { kind: "large good" }),
      button([icon("close"), "Discard"], discard, { kind: "large bad" }),
    ),
  ];
}

function impression(_task, send) {
  const answer = (words, trust) => button(words, () => send({ trust }), { kind: "large" });
  return h(
    ".stack.tight",
    h(".answers", answer("Yes", "yes"), answer("No", "no")),
    answer("Not applicable: it makes no claim", "not_applicable"),
  );
}

function checklist({ options: ids, labels }, send) {
  const reasons = h("div", { hidden: true });
  const reason = (trust) => (id) =>
    choice(labels[trust][id], { name: "reasons", value: id, boxed: true });
  const opinion = (words, value) => {
    const onchange = () =>
      (fill(reasons, options("Tick any reasons that apply", ids[value].map(reason(value)))).hidden =
        false);
    return choice(words, {
      type: "radio",
      name: "trust",
      value,
      required: true,
      boxed: true,
      onchange,
    });
  };
  const action = (data) => send({ trust: data.get("trust"), reasons: data.getAll("reasons") });
  return form(
    { submit: "Send", kind: SUBMIT, action },
    h(
      "fieldset",
      h("legend.unseen", "Do you trust it?"),
      h(".answers", opinion("Yes", "yes"), opinion("No", "no")),
    ),
    reasons,
  );
}

function declaration({ id, tally, max_length: most }, send) {
  const box = draftBox(id, { name: "declaration", rows: 4, required: true, maxlength: most });
  const used = h("span.number");
  const recount = () => fill(used, `${box.value.length} of ${most} characters.`);
  box.addEventListener("input", recount);
  return form(
    { submit: "Send", kind: SUBMIT, action: () => send({ declaration: box.value }) },
    h(".outlined", tallyChart(tally)),
    field("Your declaration", box, [
      "A sentence or two. Links to sources are welcome. ",
      recount(),
    ]),
  );
}

function hand({ declarations }, send) {
  const option = ({ id, text }) =>
    choice(h("span.written", text), {
      type: "radio",
      name: "pick",
      value: id,
      required: true,
      boxed: true,
    });
  return form(
    { submit: "Send", kind: SUBMIT, action: (data) => send({ pick: data.get("pick") }) },
    options("Pick one", declarations.map(option)),
  );
}

function options(legend, ...choices) {
  return h("fieldset", h("legend", legend), h(".stack.tight", choices));
}
