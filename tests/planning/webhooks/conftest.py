import pytest

from tests.planning.webhooks.receiver import Receiver


@pytest.fixture
def receiver(settings):
    with Receiver() as receiver:
        settings.CASHOPS_WEBHOOK_HOSTS = [receiver.host]
        yield receiver
