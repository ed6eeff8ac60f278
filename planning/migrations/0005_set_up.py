"""Adds places, minimum balances, prices by value, invitations and answers about files."""

# ruff: noqa: E501

from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import planning.models.fields
import planning.models.history
from planning.migrations._in_one_step import InOneStep


class Migration(migrations.Migration):
    dependencies = [
        ("planning", "0004_number_orders"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        InOneStep(
            [
                migrations.CreateModel(
                    name="FirstAccountLink",
                    fields=[
                        (
                            "digest",
                            models.CharField(
                                help_text="SHA-256 of the link's secret.",
                                max_length=64,
                                primary_key=True,
                                serialize=False,
                            ),
                        ),
                    ],
                ),
                migrations.AddField(
                    model_name="bank",
                    name="date_order",
                    field=models.CharField(
                        blank=True,
                        choices=[
                            ("month-first", "Month first: 3/4 is March 4"),
                            ("day-first", "Day first: 3/4 is 3 April"),
                        ],
                        help_text="How the bank's files write dates, where a file does not show it. Leave it empty to be asked.",
                        max_length=12,
                    ),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="date_order",
                    field=models.CharField(
                        blank=True,
                        choices=[
                            ("month-first", "Month first: 3/4 is March 4"),
                            ("day-first", "Day first: 3/4 is 3 April"),
                        ],
                        help_text="How the bank's files write dates, where a file does not show it. Leave it empty to be asked.",
                        max_length=12,
                    ),
                ),
                migrations.AddField(
                    model_name="historicallane",
                    name="cost_per_thousand",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="Dollars for each $1,000 carried.",
                        max_digits=28,
                        verbose_name="cost per $1,000",
                    ),
                ),
                migrations.AddField(
                    model_name="historicallane",
                    name="fuel_surcharge",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="The share that is added to the price of each truck: 0.08 is 8%.",
                        max_digits=28,
                        validators=[django.core.validators.MaxValueValidator(1)],
                    ),
                ),
                migrations.AddField(
                    model_name="historicalroute",
                    name="cost_per_thousand",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="Dollars for each $1,000 carried.",
                        max_digits=28,
                        verbose_name="cost per $1,000",
                    ),
                ),
                migrations.AddField(
                    model_name="historicalroute",
                    name="fuel_surcharge",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="The share that is added to the price of each truck: 0.08 is 8%.",
                        max_digits=28,
                        validators=[django.core.validators.MaxValueValidator(1)],
                    ),
                ),
                migrations.AddField(
                    model_name="historicalvault",
                    name="city",
                    field=models.CharField(blank=True, max_length=100),
                ),
                migrations.AddField(
                    model_name="historicalvault",
                    name="minimum_dollars",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="Dollars that always stay in the vault. They are shared out as its process balance.",
                        max_digits=28,
                        null=True,
                        verbose_name="minimum balance",
                    ),
                ),
                migrations.AddField(
                    model_name="historicalvault",
                    name="state",
                    field=models.CharField(blank=True, help_text="Its two letters, such as TX.", max_length=2),
                ),
                migrations.AddField(
                    model_name="lane",
                    name="cost_per_thousand",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="Dollars for each $1,000 carried.",
                        max_digits=28,
                        verbose_name="cost per $1,000",
                    ),
                ),
                migrations.AddField(
                    model_name="lane",
                    name="fuel_surcharge",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="The share that is added to the price of each truck: 0.08 is 8%.",
                        max_digits=28,
                        validators=[django.core.validators.MaxValueValidator(1)],
                    ),
                ),
                migrations.AddField(
                    model_name="route",
                    name="cost_per_thousand",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="Dollars for each $1,000 carried.",
                        max_digits=28,
                        verbose_name="cost per $1,000",
                    ),
                ),
                migrations.AddField(
                    model_name="route",
                    name="fuel_surcharge",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        default=Decimal("0"),
                        help_text="The share that is added to the price of each truck: 0.08 is 8%.",
                        max_digits=28,
                        validators=[django.core.validators.MaxValueValidator(1)],
                    ),
                ),
                migrations.AddField(
                    model_name="vault",
                    name="city",
                    field=models.CharField(blank=True, max_length=100),
                ),
                migrations.AddField(
                    model_name="vault",
                    name="minimum_dollars",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="Dollars that always stay in the vault. They are shared out as its process balance.",
                        max_digits=28,
                        null=True,
                        verbose_name="minimum balance",
                    ),
                ),
                migrations.AddField(
                    model_name="vault",
                    name="state",
                    field=models.CharField(blank=True, help_text="Its two letters, such as TX.", max_length=2),
                ),
                migrations.CreateModel(
                    name="HistoricalImportAnswer",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "history_actor",
                            models.CharField(default=planning.models.history.author_label, max_length=300),
                        ),
                        ("history_change_reason", models.TextField(null=True)),
                        ("kind", models.CharField(help_text="The kind of file, such as flows.", max_length=30)),
                        (
                            "key",
                            models.CharField(
                                help_text="What the question was about, such as column:amt.", max_length=255
                            ),
                        ),
                        ("question", models.TextField(blank=True, help_text="The question as it was put.")),
                        ("answer", models.CharField(max_length=255)),
                        (
                            "label",
                            models.TextField(blank=True, help_text="The answer in the words in which it was offered."),
                        ),
                        ("history_id", models.BigAutoField(editable=False, primary_key=True, serialize=False)),
                        ("history_date", models.DateTimeField(db_index=True)),
                        (
                            "history_type",
                            models.CharField(
                                choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                            ),
                        ),
                        (
                            "bank",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="planning.bank",
                            ),
                        ),
                        (
                            "history_user",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.SET_NULL,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical import answer",
                        "verbose_name_plural": "historical import answers",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="ImportAnswer",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("kind", models.CharField(help_text="The kind of file, such as flows.", max_length=30)),
                        (
                            "key",
                            models.CharField(
                                help_text="What the question was about, such as column:amt.", max_length=255
                            ),
                        ),
                        ("question", models.TextField(blank=True, help_text="The question as it was put.")),
                        ("answer", models.CharField(max_length=255)),
                        (
                            "label",
                            models.TextField(blank=True, help_text="The answer in the words in which it was offered."),
                        ),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["kind", "key"],
                        "constraints": [
                            models.UniqueConstraint(fields=("bank", "kind", "key"), name="importanswer_once")
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Invitation",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("email", models.EmailField(max_length=254)),
                        (
                            "role",
                            models.CharField(
                                choices=[
                                    ("viewer", "Viewer"),
                                    ("planner", "Planner"),
                                    ("approver", "Approver"),
                                    ("admin", "Admin"),
                                ],
                                default="viewer",
                                max_length=10,
                            ),
                        ),
                        (
                            "digest",
                            models.CharField(
                                editable=False, help_text="SHA-256 of the link's secret.", max_length=64, unique=True
                            ),
                        ),
                        ("invited_by", models.CharField(editable=False, max_length=200)),
                        ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                        ("expires_at", models.DateTimeField(editable=False)),
                        ("accepted_at", models.DateTimeField(blank=True, editable=False, null=True)),
                        ("revoked_at", models.DateTimeField(blank=True, editable=False, null=True)),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("role__in", ["viewer", "planner", "approver", "admin"])),
                                name="invitation_known_role",
                                violation_error_message="The role must be one of viewer, planner, approver, admin.",
                            )
                        ],
                    },
                ),
            ]
        )
    ]
