// Creating a community from presets.

import { ApiError, path } from "../lib/api.js";
import { field, form, textarea } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { presetChoices } from "./presets.js";
import { communityApi, root } from "./session.js";
import { idInput, slug } from "./words.js";

const USUAL_PRESETS = ["civility", "hate", "threats", "spam"];

export default async function newCommunity() {
  const { items: presets } = await root.get("/presets");
  let isIdChosen = false;
  const id = idInput({ oninput: () => (isIdChosen = true) });
  const name = h("input", {
    name: "name",
    required: true,
    maxlength: 200,
    placeholder: "Film club",
  });
  name.addEventListener("input", () => isIdChosen || (id.value = slug(name.value)));

  return h(
    ".card.readable",
    form(
      { submit: "Create community", action: create },
      h(
        ".grid",
        field("Name", name),
        field("Id", id, "Your platform uses it in API calls. It cannot be changed."),
      ),
      field(
        "What it is about",
        textarea({ name: "description", maxlength: 2000 }),
        "Optional. It helps to tell what is off topic.",
      ),
      presetChoices("Rules to start with", presets, USUAL_PRESETS),
    ),
  );
}

async function create(data) {
  const id = data.get("id");
  const wanted = {
    name: data.get("name"),
    description: data.get("description").trim() || null,
    rules: data.getAll("preset").map((preset) => ({ preset })),
  };
  try {
    // Revision 0 is a community that does not exist yet, so none is overwritten.
    await communityApi(id).put("", wanted, { headers: { "If-Match": "0" } });
  } catch (error) {
    throw error.status === 409
      ? new ApiError(409, { detail: `The id "${id}" is taken. Choose another` })
      : error;
  }
  location.hash = path`#/${id}/rules`;
}
