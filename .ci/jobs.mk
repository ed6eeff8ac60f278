# The jobs of .ci/run, which gives POSTGRES, the address of a server, and REPORTS, a folder.
# Between them they run all of `make test` once, the platform's tests again on PostgreSQL, and the install check.
include Makefile

# The platform's tests are in two parts, so that no job is left running alone for long.
INTERFACES := tests/planning/admin tests/planning/api tests/planning/site
BELOW_INTERFACES := tests/planning $(INTERFACES:%=--ignore=%)

# PostgreSQL would add nothing to tests that use no database, bring their own, or only repeat queries that others make.
AGAIN := -m 'database and not services and not browser' --ignore=tests/planning/books/weeks \
	-k 'not on_a_machine_with_no_set_up and not local_solve_have_the_same_entrants'

# Longest first, which is the order in which they start.
TESTS := services postgresql sqlite postgresql-interfaces sqlite-interfaces release upgrade-on-postgresql library
services: SELECTION := tests/planning -m services
sqlite: SELECTION := $(BELOW_INTERFACES) -m 'not services'
sqlite-interfaces: SELECTION := $(INTERFACES) -m 'not services'
postgresql: SELECTION := $(BELOW_INTERFACES) $(AGAIN)
postgresql-interfaces: SELECTION := $(INTERFACES) $(AGAIN)
release: SELECTION := tests/release -m 'not services'
upgrade-on-postgresql: SELECTION := tests/release -m services
library: SELECTION := tests --ignore=tests/planning --ignore=tests/release

# Each has a database of its own name.
postgresql postgresql-interfaces: ENVIRONMENT = DATABASE_URL=$(POSTGRES)/$@

.PHONY: jobs $(TESTS)
jobs: lint $(TESTS) install-check

release upgrade-on-postgresql: releases
install-check: warm

$(TESTS): warm
	$(ENVIRONMENT) $(TEST)/pytest $(SELECTION) -p no:cacheprovider --junitxml=$(REPORTS)/$@.xml
	@! grep -q '<skipped' $(REPORTS)/$@.xml || { echo "Tests were skipped, as listed above. In CI all must run." >&2; exit 1; }
