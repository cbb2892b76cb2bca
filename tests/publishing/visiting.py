"""Serving a site as the plainest of hosts would, and using it as a learner does."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

expect.set_options(timeout=60_000)


class PlainHost(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        known = str(path).endswith((".html", ".css", ".js"))
        return super().guess_type(path) if known else "application/octet-stream"

    def log_message(self, *_):
        pass


@contextmanager
def served(root, handler=PlainHost):
    """The address of a folder on loopback."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=root)) as server:
        server.handle_error = lambda *_: None  # a page that is left drops its downloads
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


class Visit:
    """One browser profile. Every request outside the site is blocked, and noted as a complaint."""

    def __init__(self, browser, address, **options):
        self.address, self.complaints = address, []
        self.context = browser.new_context(**options)
        self.context.route(lambda url: not url.startswith(address), self._block)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.complaints.append(str(error)))
        self.page.on("console", lambda m: m.type == "error" and self.complaints.append(m.text))

    def _block(self, route):
        self.complaints.append(route.request.url)
        route.abort()

    def do_without_python(self):
        """It takes seconds to start, so pages from here on that do not need it go without."""
        self.context.route(
            "**/worker.js", lambda route: route.fulfill(body="", content_type="text/javascript")
        )

    def open(self, name):
        self.page.goto(f"{self.address}{name}.html")
        return self.page

    def wait_for_python(self):
        expect(self.page.locator("#python")).to_have_text("Python is ready")

    def exercise(self, name):
        return self.page.locator(f'[data-exercise="{name}"]')

    def check(self, name, code=None):
        """The text of the verdict."""
        exercise = self.exercise(name)
        if code is not None:
            exercise.locator("textarea").fill(code)
        exercise.get_by_role("button", name="Check").click()
        exercise.locator(".verdict:not(:empty)").wait_for(timeout=90_000)
        return exercise.locator(".verdict").inner_text()
