"""A package, so that Playwright and its event loop are gone before other tests run."""
