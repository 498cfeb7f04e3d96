"""One Chromium for all these tests, and a fresh profile for each visitor."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.visitors import PATIENCE_MS, Visitors

# The headless shell first: it opens a profile in a fraction of the time.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
FLAGS = ("--disable-gpu", "--disable-quic", "--no-proxy-server")


@pytest.fixture(scope="session", autouse=True)
def chromium():
    """Used by every test here, so that no stack is started for one that is then skipped."""
    executable = next(filter(None, map(shutil.which, NAMES)), None)
    if executable is None:
        give_up = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        give_up("the console's tests need a browser; put Chromium on PATH")
    return executable


@pytest.fixture(scope="package")
def browser(chromium):
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def visitors(browser):
    """Fails the test if any page logged an error, broke the policy, or ran hostile markup."""
    with Visitors(browser) as watched:
        yield watched
