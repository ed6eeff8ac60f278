"""Has the forecast's importer put questions of a test's own before it reads the file."""

from planning.imports.kinds import KINDS
from planning.tabular.questions import Choice, Question

FORECAST = "vault,date,denomination,bricks\nA,2027-01-11,20,61\nB,2027-01-12,20,-40\n"
SHADE = Question(
    topic="shade",
    subject='It\'s "A=B"',
    text="Which <b>shade</b> is meant?",
    choices=(Choice("red", "Red ink"), Choice("blue", "Blue ink")),
    sample=("<i>ruby</i>",),
    suggested="red",
)
RED, BLUE = f"{SHADE.key}=red", f"{SHADE.key}=blue"


def put(monkeypatch, *questions, doubt=None):
    """Returns a list that gains the answers of each reading."""
    kind, readings = KINDS["forecast"], []

    def load(upload):
        readings.append([upload.ask(question) for question in questions])
        if doubt:
            upload.doubt(doubt)
        kind.load(upload)

    monkeypatch.setitem(KINDS, "forecast", kind._replace(load=load))
    return readings
