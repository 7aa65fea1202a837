"""Retries, waits and the words for a failure. Replies are invented, and no connection is opened."""

import gzip
import io
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
import requests
import urllib3

from nlroot.datasets import web
from nlroot.datasets.web import Client, WebError

# The clock stands at 00:01:40 on 1 January 1970.
NOW = 100


@pytest.fixture(autouse=True)
def network(monkeypatch):
    """Replace requests and the clock. `get` gives the replies, and `waits` lists the pauses."""
    network = SimpleNamespace(get=Mock(), waits=[])
    clock = SimpleNamespace(sleep=network.waits.append, time=lambda: NOW, monotonic=lambda: NOW)
    monkeypatch.setattr(web.requests, "get", network.get)
    monkeypatch.setattr(web, "time", clock)
    return network


def reply(status=200, content=b"data", headers=None):
    response = requests.Response()
    response.status_code = status
    response.headers.update(headers or {})
    response.raw = urllib3.HTTPResponse(
        io.BytesIO(content), headers, preload_content=False, decode_content=False
    )
    return response


def accept(content):
    return ""


def failure(check=accept):
    with pytest.raises(WebError) as raised:
        Client().get("address", check)
    return raised.value


@pytest.mark.parametrize("status", [408, 429, 500, 502, 503, 504])
def test_a_busy_server_is_tried_three_times(network, status):
    network.get.side_effect = [reply(status), reply(status), reply(status)]
    assert failure().status == status
    assert network.waits == [1, 2]


@pytest.mark.parametrize("status", [400, 401, 403, 404, 501])
def test_a_refusal_is_final(network, status):
    network.get.side_effect = [reply(status)]
    assert str(failure()) == f"the server answered {status}"


def test_the_pause_doubles_and_each_request_has_the_timeout(network):
    network.get.side_effect = [reply(503), reply(503), reply(503), reply()]
    assert Client(timeout=7, attempts=4, pause=3).get("address", accept) == b"data"
    assert network.waits == [3, 6, 12]
    network.get.assert_called_with("address", timeout=7, stream=True)


@pytest.mark.parametrize(
    ("retry_after", "wait"),
    [
        (" 7 ", 7),
        ("60", 60),
        ("Thu, 01 Jan 1970 00:02:00 GMT", 20),
        ("Thu, 01 Jan 1970 00:00:00 GMT", 0),
        ("soon", 0),
    ],
)
def test_the_server_may_ask_for_a_wait_of_up_to_a_minute(network, retry_after, wait):
    network.get.side_effect = [reply(429, headers={"Retry-After": retry_after}), reply()]
    Client(pause=0).get("address", accept)
    assert network.waits == [wait]


def test_a_longer_wait_is_not_kept(network):
    network.get.side_effect = [reply(429, headers={"Retry-After": "61"})]
    error = failure()
    assert str(error) == "the server answered 429, and asks to be tried in 61 seconds"
    assert error.status == 429


@pytest.mark.parametrize(
    ("error", "words", "attempts"),
    [
        (requests.exceptions.SSLError(), "the TLS connection failed", 1),
        (requests.ConnectTimeout(), "the server timed out", 2),
        (requests.exceptions.ProxyError(), "no connection through the proxy", 1),
        (requests.TooManyRedirects(), "the server redirects without end", 1),
        (requests.ConnectionError("Connection refused"), "no connection to the server", 1),
        (requests.ConnectionError("Connection aborted."), "no connection to the server", 3),
    ],
)
def test_a_request_with_no_answer_is_put_into_words(network, error, words, attempts):
    network.get.side_effect = error
    assert str(failure()).startswith(words)
    assert network.get.call_count == attempts


@pytest.mark.parametrize(
    ("content", "is_page"),
    [
        (b"\n <HTML lang=en>", True),
        (b"<head>", True),
        (b"<body>", True),
        (b"date,<html>", False),
        (b"<?xml?>", False),
    ],
)
def test_a_wrong_reply_is_called_a_web_page_only_if_it_starts_as_one(network, content, is_page):
    network.get.side_effect = [reply(content=content)]
    error = failure(check=lambda content: "it is wrong")
    assert str(error).startswith("a web page" if is_page else "it is wrong")
    assert error.status == 200


def test_a_compressed_reply_is_unpacked(network):
    packed = reply(content=gzip.compress(b"data"), headers={"Content-Encoding": "gzip"})
    network.get.side_effect = [packed]
    assert Client().get("address", accept) == b"data"


def test_a_reply_beyond_the_largest_size_is_given_up(network, monkeypatch):
    monkeypatch.setattr(web, "_LARGEST", 4)
    network.get.side_effect = [reply(content=b"1234"), reply(content=b"12345")]
    assert Client().get("address", accept) == b"1234"
    assert str(failure()) == "the reply did not end"


def test_after_a_time_out_the_server_gets_one_more_try_of_twice_the_length(network):
    network.get.side_effect = [requests.ReadTimeout(), reply()]
    assert Client(timeout=7).get("address", accept) == b"data"
    assert [call.kwargs["timeout"] for call in network.get.call_args_list] == [7, 14]
