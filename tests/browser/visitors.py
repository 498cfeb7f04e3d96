"""Browser pages that are watched for faults."""

import re
from urllib.parse import quote

from tests.support.stack import ok

PATIENCE_MS = 30_000
PHONE = {"width": 390, "height": 800}
DESKTOP = {"width": 1360, "height": 860}

# If any of it became markup, there would be an element with the attribute `data-hostile`.
HOSTILE = "\"'><img data-hostile src=x onerror=alert(1)>&amp;"

_WATCH = """
addEventListener("securitypolicyviolation", (e) => console.error(`broke ${e.violatedDirective}`));
new MutationObserver(() => {
  if (document.querySelector("[data-hostile]")) console.error("hostile text became markup");
}).observe(document, { childList: true, subtree: true });
"""
_FAILED_REQUEST = re.compile(r"Failed to load resource: .*?(?:status of (\d+)|net::(\w+))")


class Visitors:
    def __init__(self, browser):
        self._browser = browser
        self._contexts = []
        self._faults = []
        self._expected = set()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        faults = list(self._faults)
        for context in self._contexts:
            context.close()
        assert faults == [], faults

    def expect_refusals(self, *causes):
        """The browser logs each failed request. Name the statuses, or "ERR_FAILED", to allow."""
        self._expected.update(map(str, causes))

    def stranger(self, url, viewport=DESKTOP, **options):
        """A page in a new profile."""
        context = self._browser.new_context(viewport=viewport, reduced_motion="reduce", **options)
        self._contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(_WATCH)
        context.on("console", self._note)
        context.on("weberror", lambda fault: self._faults.append(str(fault.error)))
        page = context.new_page()
        page.goto(url)
        return page

    def moderator(self, community, page_name, key=None, **options):
        """A page of the console, signed in with this key or a new moderator's."""
        stack = community.stack
        link = ok(stack.client(key or community.key("moderator")).post("/v1/sign-in-links"))
        page = self.stranger(f"{stack.url}{link['path']}&to=/{community.id}/{page_name}", **options)
        page.get_by_role("navigation", name="Pages").get_by_role("link").first.wait_for()
        return page

    def member(self, community, member, wanted="", **options):
        """A member's pages on a phone, by the link that comes with their token."""
        url = ok(community.http.post(f"/members/{quote(member)}/tokens"))["url"]
        return self.stranger(url + wanted, viewport=PHONE, **options)

    def _note(self, message):
        if message.type != "error":
            return
        failed = _FAILED_REQUEST.match(message.text)
        if not (failed and (failed[1] or failed[2]) in self._expected):
            self._faults.append(f"{message.text} ({message.location['url']})")


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def go(page, name):
    """Follow a link of the menu or of the tabs."""
    page.get_by_role("navigation").get_by_role("link", name=name).first.click()
