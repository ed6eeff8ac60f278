"""Master data of each kind that a problem file does not bring, and changes that leave history."""

from tests.release.sample.banks import CLOSED_DAY, TODAY, TOMORROW, YESTERDAY

DATED = {"valid_from": YESTERDAY, "valid_to": "2026-12-31"}


def add_master_data(api):
    _add_money(api)
    _add_fed_terms(api)
    _add_vault_terms(api)
    _add_transport(api)
    _change_things(api)


def _add_money(api):
    api.post("denominations/", code="2", brick_value="2000", carry_per_brick="0.123456789012", active=False)
    api.post("interest-rates/", DATED, annual_rate="0.0425")
    api.post("carry-costs/", DATED, denomination="100", carry_per_brick="11.5")


def _add_fed_terms(api):
    api.post("calendar-days/", day="2026-04-03", is_open=False, name="Spring closing")
    policy = api.post("fee-policies/", name="Next year", valid_from="2027-01-01", de_minimis="900")
    api.post("fees/", policy=policy["id"], denomination="20", per_brick="7.25")
    api.post("regions/", code="EAST", name="East")
    zone = api.rows("zones/")[0]
    api.patch(f"zones/{zone['id']}/", name="Carolinas", region="EAST", de_minimis="800")
    api.post("fit-shares/", zone=zone["code"], denomination="20", share="0.85")


def _add_vault_terms(api):
    api.post("dated-stock-levels/", DATED, vault="GSO", denomination="20", process_balance=120, safety_stock=10)
    api.post("custodial-caps/", DATED, vault="GSO", denomination="20", cap=150, minimum=5)
    api.post("arrivals/", vault="CLT", day=TOMORROW, denomination="100", bricks=4, note="From a correspondent")


def _add_transport(api):
    api.post("carriers/", code="second", name="Sécurité Transport (synthetic)")
    api.post("contracts/", DATED, code="spare", carrier="second")
    terms = {"contract": "spare", "cost_per_brick": "0.07", "truck_dollars": "9000000"}
    ends = {"from": "FED", "to": "CLT"}
    lane = api.post("lanes/", terms | ends, code="express", fixed_cost="410.50", max_trucks=2, weekdays="1235")["id"]
    route = api.post("routes/", terms, code="loop", stops=["FED", "GSO", "CAE", "FED"], fixed_cost="700")["id"]
    api.post("surcharges/", lane=lane, above_dollars="5000000", cost="125")
    api.post("denomination-prices/", lane=lane, denomination="100", cost_per_brick="0.11")
    api.post("denomination-prices/", route=route, denomination="10", cost_per_brick=None)
    api.post("day-prices/", lane=lane, day=TOMORROW, fixed_cost="450")
    api.post("day-prices/", route=route, day=TOMORROW, denomination="20", cost_per_brick="0.09")
    api.post("closures/", route=route, day=TODAY, reason="Road works")
    api.post("closures/", lane=lane, day=TOMORROW, denomination="10", reason="No room")
    api.post("closures/", vault="CAE", day=CLOSED_DAY, reason="Count")
    # Every plan of yesterday therefore has a truck on its first day, whatever the solver finds.
    api.post("commitments/", ends, lane=lane, day=YESTERDAY, bricks={"20": 30, "100": 2}, note="Ordered by phone")
    api.post("commitments/", {"from": "GSO", "to": "FED"}, route=route, day=TOMORROW, bricks={"20": 5})


def _change_things(api):
    api.patch("", name="North Bank (synthetic)", horizon_days=4, separate_approver=True, alert_emails="ops@example.com")
    vault = api.rows("vaults/")[0]
    api.patch(f"vaults/{vault['id']}/", name='Main vault, "A"', capacity_bricks=3000)
    position = api.rows("positions/")[0]
    api.patch(f"positions/{position['id']}/", bricks=position["bricks"] + 1)
    mistake = api.post("carriers/", code="mistake")
    api.delete(f"carriers/{mistake['id']}/")
