# What CI adds to `make test`: the platform's tests again, on the PostgreSQL server at the address POSTGRES.
include Makefile

# PostgreSQL would add nothing to tests that use no database, bring their own, or only repeat queries that others make.
ONLY_ONCE := books/weeks core/test_roles.py api/test_access.py site/test_access.py site/test_hostile_names.py test_demo.py
AGAIN := -m 'database and not services and not browser' $(ONLY_ONCE:%=--ignore=tests/planning/%) \
	-k 'not on_a_machine_with_no_set_up and not local_solve_have_the_same_entrants'
platform-again: SELECTION := $(BELOW_INTERFACES) $(AGAIN)
interfaces-again: SELECTION := $(INTERFACES) $(AGAIN)

.PHONY: platform-again interfaces-again

# Each has a database of its own name.
platform-again interfaces-again: warm
	DATABASE_URL=$(POSTGRES)/$@ $(RUN_SUITE)

install-check: warm
