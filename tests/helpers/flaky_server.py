"""A server on loopback that misbehaves on request."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class FlakyServer(ThreadingHTTPServer):
    """Serves `files`, after playing the next of `faults` on each request."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.files = {}
        self.faults = []
        self.requests = 0
        self.asked = []
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def url(self, name):
        return f"http://127.0.0.1:{self.server_port}/{name}"

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        fault = self.server.faults.pop(0) if self.server.faults else None
        self.server.asked.append(self.path)
        body = self.server.files.get(self.path[1:].partition("?")[0])
        if isinstance(fault, str) and fault.startswith("busy"):
            self.send_response(429)
            self.send_header("Retry-After", fault.split(maxsplit=1)[1])
            self.end_headers()
            return
        body = b"<!DOCTYPE html><p>Please sign in" if fault == "portal" else body
        if body is None or isinstance(fault, int):
            self.send_error(fault or 404)
            return
        if fault == "silence":
            self.server.closing.wait(10)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        sent = {
            "corrupt": body[::-1],
            "truncate": body[:9],
            "stall": body[:9],
        }.get(fault, body)
        for start in range(0, len(sent), 20_000):
            self.connection.sendall(sent[start : start + 20_000])
            if fault == "slow":
                self.server.closing.wait(0.3)
        if fault == "stall":
            self.server.closing.wait(10)

    def log_message(self, *_):
        pass
