"""`reserves_enabled` and `nightly_forecast` are added as off, for banks that exist, and then default to on."""

# ruff: noqa: E501

from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.db.models.functions.comparison
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import planning.models.fields
import planning.models.history
import planning.models.running
from planning.migrations._in_one_step import InOneStep


class Migration(migrations.Migration):
    dependencies = [
        ("planning", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        InOneStep(
            [
                migrations.AddField(
                    model_name="actualflow",
                    name="withdrawals",
                    field=models.FloatField(
                        blank=True,
                        help_text="Bricks that customers drew. It is empty where only the net is known.",
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="emergency_cost",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="Dollars that it costs when a vault runs out. Leave it empty for three of the vault's Fed trucks.",
                        max_digits=28,
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="nightly_forecast",
                    field=models.BooleanField(
                        default=False,
                        help_text="Forecast from recorded flows before the nightly run, unless an imported forecast covers its days.",
                        verbose_name="forecast every night",
                    ),
                ),
                migrations.AlterField(
                    model_name="bank",
                    name="nightly_forecast",
                    field=models.BooleanField(
                        default=True,
                        help_text="Forecast from recorded flows before the nightly run, unless an imported forecast covers its days.",
                        verbose_name="forecast every night",
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="reserves_enabled",
                    field=models.BooleanField(
                        default=False,
                        help_text="Plans hold extra stock where it costs less than running out.",
                        verbose_name="keep reserves",
                    ),
                ),
                migrations.AlterField(
                    model_name="bank",
                    name="reserves_enabled",
                    field=models.BooleanField(
                        default=True,
                        help_text="Plans hold extra stock where it costs less than running out.",
                        verbose_name="keep reserves",
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="service_level",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="The least share of days that reserves are to cover: 0.99 is 99%. Leave it empty to let cost decide.",
                        max_digits=28,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.5")),
                            django.core.validators.MaxValueValidator(Decimal("0.9999")),
                        ],
                    ),
                ),
                migrations.AddField(
                    model_name="forecastline",
                    name="error",
                    field=models.FloatField(
                        blank=True, help_text="The day's standard error below the forecast.", null=True
                    ),
                ),
                migrations.AddField(
                    model_name="forecastline",
                    name="p10",
                    field=models.IntegerField(
                        blank=True, help_text="One day in ten is expected to fall below this.", null=True
                    ),
                ),
                migrations.AddField(
                    model_name="forecastline",
                    name="p90",
                    field=models.IntegerField(
                        blank=True, help_text="One day in ten is expected to rise above this.", null=True
                    ),
                ),
                migrations.AddField(
                    model_name="forecastversion",
                    name="based_on",
                    field=models.ForeignKey(
                        blank=True,
                        help_text="The version that this one repeats, with other overrides.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="planning.forecastversion",
                    ),
                ),
                migrations.AddField(
                    model_name="forecastversion",
                    name="history_digest",
                    field=models.CharField(
                        blank=True, help_text="SHA-256 of the flows and events used.", max_length=64
                    ),
                ),
                migrations.AddField(
                    model_name="forecastversion",
                    name="history_first_day",
                    field=models.DateField(blank=True, null=True),
                ),
                migrations.AddField(
                    model_name="forecastversion",
                    name="history_last_day",
                    field=models.DateField(blank=True, null=True),
                ),
                migrations.AddField(
                    model_name="forecastversion",
                    name="history_vault_days",
                    field=models.PositiveIntegerField(blank=True, help_text="Vault-days of recorded flows.", null=True),
                ),
                migrations.AddField(
                    model_name="forecastversion",
                    name="method",
                    field=models.TextField(
                        blank=True, help_text="How it was made from history. An imported forecast has none."
                    ),
                ),
                migrations.AddField(
                    model_name="forecastversion",
                    name="notes",
                    field=models.JSONField(blank=True, default=list, help_text="What the forecaster found or assumed."),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="emergency_cost",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="Dollars that it costs when a vault runs out. Leave it empty for three of the vault's Fed trucks.",
                        max_digits=28,
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="nightly_forecast",
                    field=models.BooleanField(
                        default=False,
                        help_text="Forecast from recorded flows before the nightly run, unless an imported forecast covers its days.",
                        verbose_name="forecast every night",
                    ),
                ),
                migrations.AlterField(
                    model_name="historicalbank",
                    name="nightly_forecast",
                    field=models.BooleanField(
                        default=True,
                        help_text="Forecast from recorded flows before the nightly run, unless an imported forecast covers its days.",
                        verbose_name="forecast every night",
                    ),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="reserves_enabled",
                    field=models.BooleanField(
                        default=False,
                        help_text="Plans hold extra stock where it costs less than running out.",
                        verbose_name="keep reserves",
                    ),
                ),
                migrations.AlterField(
                    model_name="historicalbank",
                    name="reserves_enabled",
                    field=models.BooleanField(
                        default=True,
                        help_text="Plans hold extra stock where it costs less than running out.",
                        verbose_name="keep reserves",
                    ),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="service_level",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="The least share of days that reserves are to cover: 0.99 is 99%. Leave it empty to let cost decide.",
                        max_digits=28,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0.5")),
                            django.core.validators.MaxValueValidator(Decimal("0.9999")),
                        ],
                    ),
                ),
                migrations.AddField(
                    model_name="historicalvault",
                    name="emergency_cost",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="Dollars that it costs when it runs out. Leave it empty for the bank's figure.",
                        max_digits=28,
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="plan",
                    name="risk_cost",
                    field=planning.models.fields.MoneyField(
                        decimal_places=2,
                        default=0,
                        help_text="The expected cost of running out. It is not money paid.",
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="baseline",
                    name="risk_cost",
                    field=planning.models.fields.MoneyField(
                        decimal_places=2,
                        default=0,
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="vault",
                    name="emergency_cost",
                    field=planning.models.fields.ExactDecimalField(
                        blank=True,
                        decimal_places=12,
                        help_text="Dollars that it costs when it runs out. Leave it empty for the bank's figure.",
                        max_digits=28,
                        null=True,
                    ),
                ),
                migrations.AlterField(
                    model_name="task",
                    name="execution",
                    field=models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tasks",
                        to="planning.execution",
                    ),
                ),
                migrations.AlterField(
                    model_name="task",
                    name="kind",
                    field=models.CharField(
                        choices=[
                            ("prepare", "Prepare"),
                            ("entrant", "Entrant"),
                            ("region", "Region"),
                            ("merge", "Merge"),
                            ("store", "Store"),
                            ("forecast", "Forecast"),
                        ],
                        max_length=10,
                    ),
                ),
                migrations.CreateModel(
                    name="ForecastJob",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("day", models.DateField(help_text="The first day to forecast.")),
                        ("days", models.PositiveSmallIntegerField(help_text="Business days to forecast.")),
                        ("requested_by", models.CharField(max_length=300)),
                        ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                        ("finished_at", models.DateTimeField(null=True)),
                        ("error", models.TextField(blank=True)),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                        (
                            "version",
                            models.OneToOneField(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="planning.forecastversion",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-id"],
                    },
                    bases=(planning.models.running.Changing, models.Model),
                ),
                migrations.AddField(
                    model_name="night",
                    name="job",
                    field=models.OneToOneField(
                        help_text="The forecast that the run waits for.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="planning.forecastjob",
                    ),
                ),
                migrations.AddField(
                    model_name="task",
                    name="job",
                    field=models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="task",
                        to="planning.forecastjob",
                    ),
                ),
                migrations.CreateModel(
                    name="HistoricalDatedEvent",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "history_actor",
                            models.CharField(default=planning.models.history.author_label, max_length=300),
                        ),
                        ("history_change_reason", models.TextField(null=True)),
                        (
                            "name",
                            models.CharField(
                                help_text="Events of one name share an effect, which is learned from those in the past.",
                                max_length=100,
                            ),
                        ),
                        ("day", models.DateField()),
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
                        (
                            "vault",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                help_text="Leave it empty for every vault.",
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="planning.vault",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical dated event",
                        "verbose_name_plural": "historical dated events",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="DatedEvent",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        (
                            "name",
                            models.CharField(
                                help_text="Events of one name share an effect, which is learned from those in the past.",
                                max_length=100,
                            ),
                        ),
                        ("day", models.DateField()),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                        (
                            "vault",
                            models.ForeignKey(
                                blank=True,
                                help_text="Leave it empty for every vault.",
                                null=True,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="planning.vault",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["day", "id"],
                        "constraints": [
                            models.UniqueConstraint(
                                django.db.models.functions.comparison.Coalesce(
                                    "vault", 0, output_field=models.BigIntegerField()
                                ),
                                models.F("bank"),
                                models.F("name"),
                                models.F("day"),
                                name="datedevent_once",
                                violation_error_message="There is one already with the same vault, bank, name, day.",
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ForecastOverride",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("day", models.DateField()),
                        (
                            "old",
                            models.IntegerField(
                                blank=True,
                                help_text="Bricks without the override. It is empty if the version has no such line.",
                                null=True,
                            ),
                        ),
                        ("new", models.IntegerField(help_text="The analyst's bricks.")),
                        ("reason", models.TextField()),
                        ("made_by", models.CharField(max_length=300)),
                        (
                            "made_in",
                            models.PositiveIntegerField(help_text="The number of the first version that had it."),
                        ),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                        (
                            "denomination",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="planning.denomination",
                            ),
                        ),
                        (
                            "vault",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.vault"
                            ),
                        ),
                        (
                            "version",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="overrides",
                                to="planning.forecastversion",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["day", "vault_id", "denomination_id"],
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("version", "day", "vault", "denomination"), name="forecastoverride_once"
                            )
                        ],
                    },
                ),
            ]
        ),
    ]
