from functools import partial
from typing import Any

from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState

from planning.migrations._operations import OperationGroup


class InOneStep(OperationGroup):
    """Runs operations that add tables and columns, and rebuilds only the model that each one changes.

    Django would rebuild every related model after each, and here all are related through the bank. That adds seconds
    to a first start. Do not use this to rename a table or change a key, which the related models must follow.
    """

    def describe(self) -> str:
        return "Add tables and columns"

    def database_forwards(self, app_label: str, schema_editor: Any, from_state: ProjectState, _: ProjectState) -> None:
        for operation, before, after in self._steps(app_label, from_state):
            operation.database_forwards(app_label, schema_editor, before, after)

    def database_backwards(self, app_label: str, schema_editor: Any, _: ProjectState, to_state: ProjectState) -> None:
        for operation, before, after in reversed(self._steps(app_label, to_state)):
            operation.database_backwards(app_label, schema_editor, after, before)

    def _steps(self, app_label: str, before: ProjectState) -> list[tuple[Operation, ProjectState, ProjectState]]:
        """Each operation, with the state before and after it."""
        before.apps.check_models_ready()  # builds the models once, for the clones to share
        steps = []
        for operation in self.operations:
            after = before.clone()
            vars(after)["reload_model"] = partial(_rebuild_alone, after)
            operation.state_forwards(app_label, after)
            steps.append((operation, before, after))
            before = after
        return steps


def _rebuild_alone(state: ProjectState, app_label: str, model_name: str, delay: bool = False) -> None:
    state.apps.unregister_model(app_label, model_name)
    state.models[app_label, model_name].render(state.apps)
