from typing import Any

from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState


class OperationGroup(Operation):
    """Several operations that change the state together, without rebuilding the models after each."""

    serialization_expand_args = ["operations"]

    def __init__(self, operations: list[Operation]) -> None:
        self.operations = operations

    def state_forwards(self, app_label: str, state: ProjectState) -> None:
        vars(state).pop("apps", None)  # the cached models, which are rebuilt when next needed
        for operation in self.operations:
            operation.state_forwards(app_label, state)


class CreateTables(OperationGroup):
    """Runs an initial migration's operations as one, and makes each table once, in its final form.

    Step by step, Django rebuilds every related model after each operation, and SQLite rebuilds a table for each of its
    constraints. That makes a first start many times slower.
    """

    def describe(self) -> str:
        return "Create the tables"

    def database_forwards(self, app_label: str, schema_editor: Any, _: ProjectState, to_state: ProjectState) -> None:
        for model in to_state.apps.get_app_config(app_label).get_models():
            schema_editor.create_model(model)

    def database_backwards(self, app_label: str, schema_editor: Any, from_state: ProjectState, _: ProjectState) -> None:
        for model in from_state.apps.get_app_config(app_label).get_models():
            schema_editor.delete_model(model)
