"""Someone at the marking page, who reads what a student wrote from a table and types only what differs."""

import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def marking_server(folder):
    """Gives the process, and the address that it printed."""
    command = [sys.executable, "-m", "tutor", "mark", str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server, re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.kill()


class Marker:
    def __init__(self, page, address):
        self.page, self.keystrokes = page, 0
        page.goto(address)
        page.wait_for_selector("main:not([hidden])")
        self.wait()

    def wait(self):
        self.page.wait_for_selector("body[aria-busy=false], dialog[open]", state="attached")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.keystrokes += 1
            self.wait()

    def type(self, text):
        self.page.keyboard.type(text)
        self.keystrokes += len(text)

    def in_dialog(self, key, text="", *keys):
        self.page.keyboard.press(key)
        self.page.wait_for_selector("dialog[open]")
        self.type(text)
        for one in (*keys, "Enter"):
            self.page.keyboard.press(one)
        self.page.wait_for_selector("body[aria-busy=false]", state="attached")

    def text(self, selector):
        return self.page.inner_text(selector)

    @property
    def place(self):
        """The variant, and the question as in "P1 gains"."""
        return self.text("#sheet").split()[0], self.text("#question option:checked").removesuffix(" ✓")

    def entries(self):
        return self.page.locator("#entries input:not(.spare)").evaluate_all(
            "all => all.map(one => one.value)"
        )

    def copy(self, written):
        """Makes the entries say what was written: a list of texts, as long as the key's."""
        shown = self.entries()
        at = None
        for place, (right, given) in enumerate(zip(shown, written, strict=True)):
            if given != right:
                self.press(*([str((place + 1) % 10)] if at is None else [";"] * (place - at)))
                self.type(given)
                at = place
        self.press("Enter")
