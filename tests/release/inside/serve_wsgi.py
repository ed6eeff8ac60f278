"""Serves `cashops.wsgi` on the given port. Unlike `cashops serve` it executes no runs, so queued ones stay queued."""

import sys
from wsgiref.simple_server import WSGIRequestHandler, make_server

from cashops.wsgi import application


class QuietHandler(WSGIRequestHandler):
    def log_message(self, *_):
        """Keep the log for errors."""


make_server("127.0.0.1", int(sys.argv[1]), application, handler_class=QuietHandler).serve_forever()
