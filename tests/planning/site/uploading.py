"""An upload page, filled in and sent as a browser would."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.planning.site.reading import Page


class UploadPage:
    def __init__(self, client, url):
        self.client, self.url = client, url
        self.fields = {}

    def choose(self, text):
        self.content = text.encode() if isinstance(text, str) else text
        return self.press()

    def pick(self, value):
        """Select the radio button, tick or option that has this value."""
        self.fields[self.offered[value]] = [value]
        return self

    def press(self, button=None):
        data = (
            self.fields | {"file": SimpleUploadedFile("week.csv", self.content)} | ({button: "yes"} if button else {})
        )
        self.response = self.client.post(self.url, data)
        if self.response.status_code == 200:
            self._read(Page(self.response))
        return self

    @property
    def selected(self):
        return {
            value for name, values in self.fields.items() if name.startswith("answer-") for value in values if value
        }

    def _read(self, page):
        self.text = page.text
        self.buttons = {button.get("name") for button in page.all("button")} & {"confirm", "import"}
        self.fields, self.offered = {}, {}
        for tag, attributes in page.elements:
            if tag in ("input", "select"):
                name = attributes.get("name")
            if tag in ("input", "option"):
                value = attributes.get("value", "on")
                self.offered[value] = name
                if attributes.get("type") == "hidden" or attributes.keys() & {"checked", "selected"}:
                    self.fields.setdefault(name, []).append(value)
