// A form of settings. Only what was changed is saved, so other moderators' changes stay.

import { ApiError } from "../../lib/api.js";
import { button, form } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { card } from "../../lib/parts.js";
import { perTab } from "../../lib/storage.js";
import { toast } from "../../lib/toast.js";
import { same } from "../rules/merge.js";

/**
 * `sectionsOf(community)` gives a list of { title, hint, editors }. The keys of `editors` are
 * paths in the community, such as "scouts.size".
 */
export function sheet({ api, community: first }, name, sectionsOf) {
  const element = h(".readable");
  const storageName = `settings.${first.id}.${name}`;

  function draw(community) {
    const kept = perTab.get(storageName) ?? {};
    const fields = [];
    const cards = sectionsOf(community).map(({ editors, ...heading }) => {
      const made = Object.entries(editors).map(([path, editor]) => {
        const { was, value } = kept[path] ?? {
          was: valueAt(community, path),
          value: valueAt(community, path),
        };
        return { path, was, ...editor(value) };
      });
      fields.push(...made);
      return card(
        heading,
        h(
          ".settings",
          made.map((each) => each.element),
        ),
      );
    });
    const changed = () => fields.filter(({ was, read }) => !same(was, read()));

    function keep() {
      const changes = changed().map(({ path, was, read }) => [path, { was, value: read() }]);
      perTab.set(storageName, changes.length ? Object.fromEntries(changes) : null);
      unsaved.hidden = !changes.length;
    }

    function startOver(saved) {
      perTab.set(storageName, null);
      draw(saved);
    }

    async function save() {
      const latest = await api.get("");
      refuseClashes(changed(), latest);
      const patch = {};
      for (const { path, read } of changed()) {
        setAt(latest, path, read());
        const [top] = path.split(".");
        patch[top] = latest[top];
      }
      startOver(await api.patch("", patch, { headers: { "If-Match": latest.revision } }));
      toast("Settings saved.");
    }

    const discard = button("Discard", async () => startOver(await api.get("")), { kind: "quiet" });
    const unsaved = h(".row", discard, h("span.muted", "Unsaved changes"));
    fill(element, form({ submit: "Save settings", action: save, beside: unsaved }, cards));
    element.firstChild.addEventListener("input", keep);
    keep();
  }

  draw(first);
  return element;
}

/** It refuses once. By the next save, the moderator has seen the other value. */
function refuseClashes(changes, latest) {
  const clashes = changes.filter(
    ({ path, was, read }) => ![was, read()].some((each) => same(each, valueAt(latest, path))),
  );
  if (!clashes.length) return;
  for (const clash of clashes) clash.was = valueAt(latest, clash.path);
  const theirs = clashes.map(({ path, was }) => `${path} to ${JSON.stringify(was)}`).join(", and ");
  throw new ApiError(409, {
    detail: `Somebody else has just set ${theirs}. Save again to replace that with yours, or discard yours`,
  });
}

function valueAt(record, path) {
  return path.split(".").reduce((inner, name) => inner?.[name], record) ?? null;
}

/** A setting inside one that is switched off is left out. */
function setAt(record, path, value) {
  const names = path.split(".");
  const last = names.pop();
  const parent = names.length ? valueAt(record, names.join(".")) : record;
  if (parent) parent[last] = value;
}
