// The moderator's session. The key is sent once, to start it, and kept nowhere.

import { ApiError, client, path } from "../lib/api.js";
import { field, form } from "../lib/controls.js";
import { dialog } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { lasting } from "../lib/storage.js";

const headers = () => ({ "X-CSRF-Token": lasting.get("csrf") ?? "" });
const session = client("console/session", { headers });
let renewing = null;

export const root = client("v1", { headers, renew });

export function communityApi(id) {
  return client(path`v1/communities/${id}`, { headers, renew });
}

/** Who is signed in, or null. */
export async function identify() {
  if (!lasting.get("csrf")) return null;
  try {
    return await session.get("");
  } catch (error) {
    if (error.status !== 401) throw error;
    lasting.set("csrf", null);
    return null;
  }
}

export async function signIn(secret) {
  lasting.set("csrf", (await session.post("", secret)).csrf_token);
}

export async function signOut() {
  await session.delete("");
  lasting.set("csrf", null);
  location.replace(location.pathname);
}

export function signInForm(done) {
  async function action(data) {
    await signIn({ key: data.get("key"), name: data.get("name").trim() || null });
    await done();
  }
  const key = h("input", {
    name: "key",
    type: "password",
    required: true,
    autocomplete: "current-password",
  });
  const name = h("input", { name: "name", maxlength: 60, autocomplete: "username" });
  return form(
    { submit: "Sign in", action, kind: "primary large grow" },
    field("Key", key, "A moderator key, or the admin key: comity up prints where that is kept."),
    field(
      "Your name (optional)",
      name,
      "If you share the key, this tells you apart in the queue and the audit log.",
    ),
  );
}

/** Signs in again over the page, so that nothing typed in it is lost. */
function renew() {
  const body = (close) => [
    h("p.muted", "Sign in again to carry on where you are."),
    signInForm(() => close(true)),
  ];
  renewing ??= dialog("Your session has ended", body).then((signedIn) => {
    renewing = null;
    if (!signedIn) throw new ApiError(401, { detail: "You are signed out" });
  });
  return renewing;
}
