"""Adds the tables and columns of orders, notice and exact amounts."""

# ruff: noqa: E501

import datetime

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import planning.models.fields
import planning.models.orders
from planning.migrations._in_one_step import InOneStep


class Migration(migrations.Migration):
    dependencies = [
        ("planning", "0002_forecasts_and_reserves"),
    ]

    operations = [
        InOneStep(
            [
                migrations.AddField(
                    model_name="actualflow",
                    name="as_given",
                    field=models.BooleanField(
                        default=False,
                        help_text="If not, an earlier release stored it: rounded, and perhaps with a weekend added.",
                    ),
                ),
                migrations.AddField(
                    model_name="actualflow",
                    name="loose_dollars",
                    field=planning.models.fields.MoneyField(
                        decimal_places=2,
                        default=0,
                        help_text="Dollars to add to the whole bricks. They may be below 0.",
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="actualload",
                    name="loose_dollars",
                    field=planning.models.fields.MoneyField(
                        decimal_places=2, default=0, help_text="Dollars beyond the whole bricks.", max_digits=28
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="fed_cut_off",
                    field=models.TimeField(
                        default=datetime.time(12, 0),
                        help_text="The local time by which a Fed order that needs notice is placed.",
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="fed_notice_days",
                    field=models.PositiveSmallIntegerField(
                        default=0,
                        help_text="Business days ahead that a Fed order is placed, unless its lane or route says. The Fed asks for 1.",
                        validators=[django.core.validators.MaxValueValidator(5)],
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="strict_checks",
                    field=models.BooleanField(
                        default=False, help_text="The API and the command refuse a doubtful request, as the site does."
                    ),
                ),
                migrations.AddField(
                    model_name="bank",
                    name="terms_kept_from",
                    field=models.DateTimeField(
                        default=django.utils.timezone.now,
                        editable=False,
                        help_text="When the bank was opened or upgraded. Earlier weeks keep the fee terms that it had then.",
                    ),
                ),
                migrations.AddField(
                    model_name="forecastline",
                    name="loose_dollars",
                    field=planning.models.fields.MoneyField(
                        decimal_places=2,
                        default=0,
                        help_text="Dollars to add to the whole bricks. They may be below 0.",
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="forecastoverride",
                    name="old_loose_dollars",
                    field=planning.models.fields.MoneyField(
                        decimal_places=2, default=0, help_text="Loose dollars without the override.", max_digits=28
                    ),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="fed_cut_off",
                    field=models.TimeField(
                        default=datetime.time(12, 0),
                        help_text="The local time by which a Fed order that needs notice is placed.",
                    ),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="fed_notice_days",
                    field=models.PositiveSmallIntegerField(
                        default=0,
                        help_text="Business days ahead that a Fed order is placed, unless its lane or route says. The Fed asks for 1.",
                        validators=[django.core.validators.MaxValueValidator(5)],
                    ),
                ),
                migrations.AddField(
                    model_name="historicalbank",
                    name="strict_checks",
                    field=models.BooleanField(
                        default=False, help_text="The API and the command refuse a doubtful request, as the site does."
                    ),
                ),
                migrations.AddField(
                    model_name="historicallane",
                    name="cut_off",
                    field=models.TimeField(
                        blank=True,
                        help_text="The bank's local time by which a truck is ordered. Empty is the bank's cut-off for Fed orders, or else noon; with no notice it is no cut-off.",
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="historicallane",
                    name="notice_days",
                    field=models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Business days ahead that a truck is ordered. Empty is the bank's figure for Fed orders, or else 0.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(5)],
                    ),
                ),
                migrations.AddField(
                    model_name="historicalposition",
                    name="custodial_counted",
                    field=models.BooleanField(
                        default=True,
                        help_text="If not, custodial stock is carried forward from the last count that has it.",
                    ),
                ),
                migrations.AddField(
                    model_name="historicalposition",
                    name="custodial_loose_dollars",
                    field=planning.models.fields.MoneyField(
                        blank=True,
                        decimal_places=2,
                        default=0,
                        help_text="The Fed's dollars beyond the whole bricks.",
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="historicalposition",
                    name="loose_dollars",
                    field=planning.models.fields.MoneyField(
                        blank=True,
                        decimal_places=2,
                        default=0,
                        help_text="The bank's own dollars beyond the whole bricks.",
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="historicalroute",
                    name="cut_off",
                    field=models.TimeField(
                        blank=True,
                        help_text="The bank's local time by which a truck is ordered. Empty is the bank's cut-off for Fed orders, or else noon; with no notice it is no cut-off.",
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="historicalroute",
                    name="notice_days",
                    field=models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Business days ahead that a truck is ordered. Empty is the bank's figure for Fed orders, or else 0.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(5)],
                    ),
                ),
                migrations.AddField(
                    model_name="historicalvault",
                    name="address",
                    field=models.CharField(
                        blank=True, help_text="Where trucks call. It is printed on the sheets.", max_length=10000
                    ),
                ),
                migrations.AddField(
                    model_name="historicalvault",
                    name="fed_endpoint",
                    field=models.CharField(
                        blank=True,
                        help_text="The number by which the Fed knows this vault.",
                        max_length=50,
                        verbose_name="Fed endpoint",
                    ),
                ),
                migrations.AddField(
                    model_name="historicalzone",
                    name="address",
                    field=models.CharField(
                        blank=True,
                        help_text="Where trucks call at that office. It is printed on the sheets.",
                        max_length=10000,
                    ),
                ),
                migrations.AddField(
                    model_name="historicalzone",
                    name="office",
                    field=models.CharField(
                        blank=True, help_text="The Fed office that serves the zone.", max_length=10000
                    ),
                ),
                migrations.AddField(
                    model_name="lane",
                    name="cut_off",
                    field=models.TimeField(
                        blank=True,
                        help_text="The bank's local time by which a truck is ordered. Empty is the bank's cut-off for Fed orders, or else noon; with no notice it is no cut-off.",
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="lane",
                    name="notice_days",
                    field=models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Business days ahead that a truck is ordered. Empty is the bank's figure for Fed orders, or else 0.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(5)],
                    ),
                ),
                migrations.AddField(
                    model_name="position",
                    name="custodial_counted",
                    field=models.BooleanField(
                        default=True,
                        help_text="If not, custodial stock is carried forward from the last count that has it.",
                    ),
                ),
                migrations.AddField(
                    model_name="position",
                    name="custodial_loose_dollars",
                    field=planning.models.fields.MoneyField(
                        blank=True,
                        decimal_places=2,
                        default=0,
                        help_text="The Fed's dollars beyond the whole bricks.",
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="position",
                    name="loose_dollars",
                    field=planning.models.fields.MoneyField(
                        blank=True,
                        decimal_places=2,
                        default=0,
                        help_text="The bank's own dollars beyond the whole bricks.",
                        max_digits=28,
                    ),
                ),
                migrations.AddField(
                    model_name="route",
                    name="cut_off",
                    field=models.TimeField(
                        blank=True,
                        help_text="The bank's local time by which a truck is ordered. Empty is the bank's cut-off for Fed orders, or else noon; with no notice it is no cut-off.",
                        null=True,
                    ),
                ),
                migrations.AddField(
                    model_name="route",
                    name="notice_days",
                    field=models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Business days ahead that a truck is ordered. Empty is the bank's figure for Fed orders, or else 0.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(5)],
                    ),
                ),
                migrations.AddField(
                    model_name="run",
                    name="counted_orders",
                    field=models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Numbers of the orders whose cash its problem counts apart from the plan.",
                    ),
                ),
                migrations.AddField(
                    model_name="vault",
                    name="address",
                    field=models.CharField(
                        blank=True, help_text="Where trucks call. It is printed on the sheets.", max_length=10000
                    ),
                ),
                migrations.AddField(
                    model_name="vault",
                    name="fed_endpoint",
                    field=models.CharField(
                        blank=True,
                        help_text="The number by which the Fed knows this vault.",
                        max_length=50,
                        verbose_name="Fed endpoint",
                    ),
                ),
                migrations.AddField(
                    model_name="zone",
                    name="address",
                    field=models.CharField(
                        blank=True,
                        help_text="Where trucks call at that office. It is printed on the sheets.",
                        max_length=10000,
                    ),
                ),
                migrations.AddField(
                    model_name="zone",
                    name="office",
                    field=models.CharField(
                        blank=True, help_text="The Fed office that serves the zone.", max_length=10000
                    ),
                ),
                migrations.AlterField(
                    model_name="feepolicy",
                    name="valid_from",
                    field=models.DateField(help_text="The first day. Each week is priced by the policy of its Monday."),
                ),
                migrations.AlterField(
                    model_name="historicalfeepolicy",
                    name="valid_from",
                    field=models.DateField(help_text="The first day. Each week is priced by the policy of its Monday."),
                ),
                migrations.CreateModel(
                    name="Order",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        (
                            "number",
                            models.PositiveIntegerField(
                                help_text="Counts from 1 in each bank, and is never used again."
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("order", "Order"),
                                    ("deposit", "Deposit"),
                                    ("transfer", "Transfer"),
                                    ("to_custodial", "To Custodial"),
                                    ("from_custodial", "From Custodial"),
                                ],
                                max_length=14,
                            ),
                        ),
                        ("day", models.DateField(help_text="When it is due to leave.")),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                        (
                            "source",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="planning.vault",
                                verbose_name="from",
                            ),
                        ),
                        (
                            "target",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="planning.vault",
                                verbose_name="to",
                            ),
                        ),
                        (
                            "zone",
                            models.ForeignKey(
                                blank=True,
                                help_text="Where a Fed order or deposit counts, even if its vault changes zone.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="planning.zone",
                            ),
                        ),
                    ],
                    bases=(planning.models.orders.MovementEnds, models.Model),
                ),
                migrations.AddField(
                    model_name="actual",
                    name="order",
                    field=models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entries",
                        to="planning.order",
                    ),
                ),
                migrations.CreateModel(
                    name="Release",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        (
                            "change",
                            models.CharField(
                                choices=[
                                    ("new", "New"),
                                    ("kept", "Kept"),
                                    ("amended", "Amended"),
                                    ("cancelled", "Cancelled"),
                                ],
                                max_length=10,
                            ),
                        ),
                        ("arrives", models.DateField()),
                        (
                            "bricks",
                            models.JSONField(
                                help_text="The load, by denomination. A cancellation keeps the load that it withdraws."
                            ),
                        ),
                        ("lane_code", planning.models.fields.CodeField(blank=True, max_length=200)),
                        ("route_code", planning.models.fields.CodeField(blank=True, max_length=200)),
                        (
                            "cut_off",
                            models.DateTimeField(
                                blank=True, help_text="By when it had to be placed or changed.", null=True
                            ),
                        ),
                        ("released_at", models.DateTimeField(default=django.utils.timezone.now)),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                        (
                            "carrier",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="planning.carrier",
                            ),
                        ),
                        (
                            "order",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="releases",
                                to="planning.order",
                            ),
                        ),
                        (
                            "plan",
                            models.ForeignKey(
                                blank=True,
                                help_text="Empty where an upgrade cancelled an order that was taken not to have run.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="releases",
                                to="planning.plan",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["id"],
                    },
                ),
                migrations.CreateModel(
                    name="Seal",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("sequence", models.PositiveBigIntegerField(help_text="The log entry that vouches for it.")),
                        ("table", models.CharField(max_length=100)),
                        (
                            "columns",
                            models.JSONField(
                                help_text="What the digests cover, so that they hold when the table gains a column."
                            ),
                        ),
                        ("digests", models.JSONField(help_text="By the ID of the row.")),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ShownConcern",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("actor", models.CharField(max_length=300)),
                        ("code", models.CharField(max_length=50)),
                        ("fingerprint", models.CharField(max_length=64)),
                        (
                            "bank",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="planning.bank"
                            ),
                        ),
                        (
                            "plan",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="planning.plan",
                            ),
                        ),
                    ],
                ),
                migrations.AddIndex(
                    model_name="order",
                    index=models.Index(fields=["bank", "day"], name="planning_or_bank_id_9cf252_idx"),
                ),
                migrations.AddConstraint(
                    model_name="order",
                    constraint=models.UniqueConstraint(fields=("bank", "number"), name="order_once"),
                ),
                migrations.AddConstraint(
                    model_name="order",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("kind__in", ["order", "from_custodial"]),
                                ("source__isnull", True),
                                ("target__isnull", False),
                            ),
                            models.Q(
                                ("kind__in", ["deposit", "to_custodial"]),
                                ("source__isnull", False),
                                ("target__isnull", True),
                            ),
                            models.Q(
                                ("kind", "transfer"),
                                ("source__isnull", False),
                                ("target__isnull", False),
                                models.Q(("source", models.F("target")), _negated=True),
                            ),
                            _connector="OR",
                        ),
                        name="order_ends_suit_its_kind",
                        violation_error_message="The ends do not suit the kind of order.",
                    ),
                ),
                migrations.AddIndex(
                    model_name="release",
                    index=models.Index(fields=["bank", "arrives"], name="planning_re_bank_id_decc9e_idx"),
                ),
                migrations.AddConstraint(
                    model_name="release",
                    constraint=models.UniqueConstraint(fields=("order", "plan"), name="release_once"),
                ),
                migrations.AddConstraint(
                    model_name="release",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("change__in", ["new", "kept", "amended", "cancelled"])),
                        name="release_known_change",
                        violation_error_message="The change must be one of new, kept, amended, cancelled.",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="shownconcern",
                    constraint=models.UniqueConstraint(fields=("plan", "actor", "code"), name="shownconcern_once"),
                ),
            ]
        )
    ]
