import contextlib
import socket
import time

import pytest
from django.core.exceptions import ValidationError

from planning.models.webhook_hosts import allowed_address
from planning.webhooks import sending
from tests.planning.webhooks.receiver import Receiver


def post(url):
    return sending.post(url=url, body=b"{}", headers={})


def test_a_listed_receiver_gets_the_body_at_its_path_and_query(receiver):
    assert post(receiver.url + "?bank=a#ignored") == sending.Outcome(204)
    assert [(notice.path, notice.body) for notice in receiver.notices] == [("/hook?bank=a", b"{}")]


def test_a_receiver_that_is_not_listed_is_never_contacted(receiver):
    with Receiver() as unlisted:
        assert "CASHOPS_WEBHOOK_HOSTS" in post(unlisted.url).error
        assert unlisted.notices == []


def test_a_listed_host_as_the_user_name_does_not_admit_another(receiver):
    with Receiver() as unlisted:
        for trick in ["@", "\\@", "#@", "?@"]:
            post(f"http://{unlisted.host}{trick}{receiver.host}/")
        post(f"http://{receiver.host}@{unlisted.host}/")
        assert unlisted.notices == receiver.notices == []


def test_a_bare_host_admits_no_other_port(receiver, settings):
    settings.CASHOPS_WEBHOOK_HOSTS = ["127.0.0.1"]
    assert post(receiver.url).status is None
    assert receiver.notices == []


def test_a_bare_host_admits_https_alone_in_any_letter_case(settings):
    settings.CASHOPS_WEBHOOK_HOSTS = [" Orders.example "]
    assert allowed_address("https://ORDERS.example").port == 443
    for url in ["http://orders.example/", "https://orders.example.test/", "https://my-orders.example/"]:
        with pytest.raises(ValidationError, match="may not go"):
            allowed_address(url)


@pytest.mark.parametrize(
    "url", ["ftp://{}/", "{}/", "http://{}/a b", "http://{}/\r\nX: y", "http://{}x/", "http://[{}"]
)
def test_an_address_that_is_not_plain_http_is_refused(receiver, url):
    assert "http or https" in post(url.format(receiver.host)).error
    assert receiver.notices == []


@pytest.mark.parametrize("status", [301, 302, 303, 307, 308])
def test_a_redirect_is_not_followed_even_to_a_listed_host(receiver, settings, status):
    with Receiver() as elsewhere:
        settings.CASHOPS_WEBHOOK_HOSTS = [receiver.host, elsewhere.host]
        receiver.answer = lambda handler: handler.reply(status, Location=elsewhere.url)
        outcome = post(receiver.url)
        assert (outcome.status, "redirect" in outcome.error) == (status, True)
        assert elsewhere.notices == []


def test_a_receiver_that_trickles_its_answer_is_cut_off(receiver, monkeypatch):
    def trickle(handler):
        with contextlib.suppress(OSError):
            handler.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
            for _ in range(600):
                handler.wfile.write(b"a")
                time.sleep(0.05)

    monkeypatch.setattr(sending, "TIMEOUT_SECONDS", 0.3)
    receiver.answer = trickle
    assert post(receiver.url) == sending.Outcome(None, "No answer within 0.3 seconds.")


def test_an_answer_that_is_not_http_is_a_failure_and_is_not_recorded(receiver):
    receiver.answer = lambda handler: handler.wfile.write(b"private banner\r\n")
    assert post(receiver.url) == sending.Outcome(None, "The answer was not HTTP.")


def test_a_receiver_that_is_down_is_a_failure_not_an_exception(settings):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{not_listening.getsockname()[1]}"
        settings.CASHOPS_WEBHOOK_HOSTS = [host]
        assert post(f"http://{host}/").error.startswith("No answer")
