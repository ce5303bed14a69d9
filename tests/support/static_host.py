"""A plain file server with a site under a sub-path, which can be taken off the network."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

SUB_PATH = "control 101/bode"


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        if any(word in self.path for word in self.server.held):
            self.server.release.wait(120)
        if any(word in self.path for word in self.server.spoilt):
            self.send_response(200)
            self.send_header("Cache-Control", "max-age=3600")
            self.end_headers()
            self.wfile.write(b"<p>Log in")
        elif not self.server.is_down:
            super().do_GET()

    def log_message(self, *_):
        pass


@contextmanager
def hosting(root):
    """Requests for a path with a word in `held` wait for `release`. While `is_down`, none is answered.

    A path with a word in `spoilt` gets something else, as if all were well.
    """
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=root))
    server.requests, server.held, server.release, server.is_down = [], [], threading.Event(), False
    server.spoilt = []
    server.handle_error = lambda *_: None  # a browser may hang up
    server.origin = f"http://127.0.0.1:{server.server_port}"
    server.address = f"{server.origin}/{SUB_PATH.replace(' ', '%20')}/"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield server
    finally:
        server.release.set()
        server.shutdown()
        server.server_close()
