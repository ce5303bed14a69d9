import re
import subprocess
import sys

import pytest


@pytest.fixture(scope="module")
def address():
    server = subprocess.Popen(
        [sys.executable, "-m", "tutor", "serve", "--port", "0"], stdout=subprocess.PIPE, text=True
    )
    with server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture
def page(browser, address, request):
    """Fails the test on any console error, and on any request that leaves the server."""
    context = browser.new_context(**getattr(request, "param", {"viewport": {"width": 1280, "height": 900}}))
    page, troubles = context.new_page(), []
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("pageerror", troubles.append)
    page.on(
        "request", lambda sent: sent.url.startswith((address, "data:", "blob:")) or troubles.append(sent.url)
    )
    yield page
    context.close()
    assert troubles == []
