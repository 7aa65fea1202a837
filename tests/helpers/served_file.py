"""A file for the test server to serve, and a fetcher that does not wait long for it."""

import hashlib

from nlroot.datasets import web
from nlroot.datasets.fetch import Fetcher

CONTENT = b"date,value\n" + b"1973-01,1.5\n" * 6000
DIGEST = hashlib.sha256(CONTENT).hexdigest()
FETCHER = Fetcher(client=web.Client(timeout=0.5, pause=0), archive="")
