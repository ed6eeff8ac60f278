"""The banks, with their people and keys."""

import datetime as dt
import re

from tests.release.client import Browser
from tests.release.deployment import NOW

TODAY = NOW.date()
YESTERDAY = TODAY - dt.timedelta(days=1)
TOMORROW = TODAY + dt.timedelta(days=1)
CLOSED_DAY = TODAY + dt.timedelta(days=2)  # No truck calls at the vault CAE.

MAIN_BANK = "north"
OTHER_BANK = "south"
SLIPS_BANK = "east"  # See slips.py.
ROLES = ("viewer", "planner", "approver", "admin")


def open_banks(release):
    """Create two banks from problem files, each with the vaults CLT, GSO and CAE. A user is named after each role.

    Return the passwords by user, and the keys by bank and name.
    """
    generate = f"generate --vaults 3 --days 5 --denominations 3 --start {YESTERDAY}"
    lines = [
        "migrate",
        f"{generate} --contracts --out {MAIN_BANK}.json",
        f"{generate} --seed 1 --one-way-days --out {OTHER_BANK}.json",
        f"import --bank {MAIN_BANK} problem {MAIN_BANK}.json",
        f"import --bank {OTHER_BANK} problem {OTHER_BANK}.json",
    ]
    for role in ROLES:
        lines.append(f"add-user {role} --bank {MAIN_BANK} --role {role} --email {role}@example.com")
    lines.append(f"add-user planner --bank {OTHER_BANK} --role viewer")

    key_lines = {(MAIN_BANK, role): f"token --bank {MAIN_BANK} --role {role} --days 30" for role in ROLES}
    key_lines[OTHER_BANK, "admin"] = f"token --bank {OTHER_BANK} --role admin"
    key_lines[MAIN_BANK, "revoked"] = f"token --bank {MAIN_BANK} --role admin --name revoked"

    printed = release.commands([*lines, *key_lines.values()])
    passwords = {}
    for line, output in printed.items():
        if found := re.search(r"Password: (\S+)", output):
            passwords[line.split()[1]] = found[1]
    keys = {owner: printed[line].strip() for owner, line in key_lines.items()}
    return passwords, keys


def revoke_key(client, passwords, name):
    """Revoke a key in the admin, which leaves a session behind too."""
    browser = Browser(client)
    assert browser.sign_in("admin", passwords["admin"])
    page = f"/admin/planning/apikey/?q={name}"
    (key_id,) = re.findall(r'name="_selected_action" value="(\d+)"', browser.get(page).text)
    assert browser.submit(page, action="revoke", _selected_action=key_id).status == 302
