"""Chromium, watched for errors. With SCREENSHOTS set to a folder, every page that is looked at is saved there."""

import os
import shutil
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def find_chromium():
    return next(filter(None, map(shutil.which, ("chromium", "google-chrome", "chromium-browser"))), None)


class Browsers:
    def __init__(self, chromium):
        self.chromium, self.contexts, self.errors = chromium, [], []

    def open(self, address, **options):
        """With no cookie from any other."""
        context = self.chromium.new_context(**{"viewport": {"width": 1100, "height": 800}, "locale": "en-GB"} | options)
        self.contexts.append(context)
        context.set_default_timeout(20_000)
        context.on("weberror", lambda error: self.errors.append(str(error.error)))
        context.on("console", lambda line: "Content Security Policy" in line.text and self.errors.append(line.text))
        page = context.new_page()
        page.goto(address)
        return page

    def close(self):
        for context in self.contexts:
            context.close()


def look(page, name):
    """It fits its window, and breaks none of axe's rules for accessibility."""
    page.wait_for_load_state()
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"), full_page=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], name
    faults = Axe().run(page, options={"resultTypes": ["violations"], "iframes": False}).response["violations"]
    assert not faults, [
        (name, each["id"], node["html"], node["failureSummary"]) for each in faults for node in each["nodes"]
    ]


def press(page, *labels):
    """Buttons, links and summaries, by what they say."""
    for label in labels:
        page.locator("button, a, summary").filter(visible=True).get_by_text(label, exact=True).first.click()
        if hasattr(page, "wait_for_load_state"):  # a frame has none
            page.wait_for_load_state()
