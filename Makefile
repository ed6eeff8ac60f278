PYTHON ?= python3
DEMO := .venv-demo/bin
TEST := .venv-test/bin
RELEASES := $(patsubst %,.venv-release-%/ready,$(shell sed 's/\#.*//' tests/release/releases.txt))

# Every test is in one of these suites. `make --jobs 3 test` runs them side by side, and starts the longest first.
SUITES := services platform interfaces upgrade upgrade-on-postgresql library
INTERFACES := tests/planning/admin tests/planning/api tests/planning/site
BELOW_INTERFACES := tests/planning $(INTERFACES:%=--ignore=%)
services: SELECTION := tests/planning -m services
platform: SELECTION := $(BELOW_INTERFACES) -m 'not services'
interfaces: SELECTION := $(INTERFACES) -m 'not services'
upgrade: SELECTION := tests/release -m 'not services'
upgrade-on-postgresql: SELECTION := tests/release -m services
library: SELECTION := tests --ignore=tests/planning --ignore=tests/release
RUN_SUITE = $(TEST)/pytest $(SELECTION) -p no:cacheprovider $(if $(REPORTS),--junitxml=$(REPORTS)/$@.xml)

.PHONY: help demo test lint warm releases pytest install-check lock schemas clean $(SUITES)

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 16

demo: .venv-demo/ready ## Plan two sample banks and serve the site (ARGS=--no-serve only plans)
	$(DEMO)/cashops demo $(ARGS)

test: lint $(SUITES) ## Run every check and test

upgrade upgrade-on-postgresql: releases

$(SUITES): warm
	$(RUN_SUITE)

lint: .venv-test/ready ## Check style, types, layers and migrations
	$(TEST)/ruff check .
	$(TEST)/ruff format --check .
	$(TEST)/lint-imports --no-cache
	data=$$(mktemp -d) && trap 'rm -rf "$$data"' EXIT && export CASHOPS_DATA_DIR="$$data" && unset DATABASE_URL \
		&& $(TEST)/mypy && $(TEST)/python manage.py makemigrations --check --dry-run

# The search is compiled first, so that no test with a time limit has to wait for it.
warm: .venv-test/ready
	$(TEST)/python -m solvers.warm_up

releases: $(RELEASES) ## Install each earlier release from git, for the tests in tests/release

pytest: warm releases ## Run the tests alone (ARGS goes to pytest)
	$(TEST)/pytest $(ARGS)

install-check: ## Install a built wheel and the git URL elsewhere, and solve with each
	PYTHON=$(PYTHON) bash .ci/install-check

lock: ## Pin the indirect dependencies anew, after a change to pyproject.toml
	$(PYTHON) -m venv --clear .venv-lock
	.venv-lock/bin/pip install --quiet --editable '.[dev]'
	.venv-lock/bin/pip freeze --exclude-editable > constraints.txt
	rm -rf .venv-lock

schemas: .venv-test/ready ## Write the schemas of the file formats and of the API
	for kind in problem plan; do $(TEST)/cashops schema $$kind > docs/schemas/$$kind.schema.json; done
	data=$$(mktemp -d) && trap 'rm -rf "$$data"' EXIT && export CASHOPS_DATA_DIR="$$data" && unset DATABASE_URL \
		&& $(TEST)/python manage.py spectacular --validate --fail-on-warn --file docs/openapi.yaml

clean: ## Remove environments and caches, but no data
	rm -rf .venv-demo .venv-test .venv-lock .venv-release-* build dist *.egg-info .mypy_cache .pytest_cache .ruff_cache

# pip would compile bytecode on one core, and for the libraries' own tests too.
.venv-%/ready: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv-$*
	.venv-$*/bin/pip install --quiet --disable-pip-version-check --no-compile --constraint constraints.txt \
		--editable '.$(if $(filter test,$*),[dev])'
	.venv-$*/bin/python -m compileall -qq -j 0 -x '/tests/' .venv-$*/lib cashops planning solvers || true
	touch $@

# A release gets the dependencies that it was made with, a cache of its own, and time-machine to set its clock.
$(RELEASES): .venv-release-%/ready:
	@git cat-file -e '$*^{commit}' 2>/dev/null || { \
		echo "Release $* is not in this clone's history. The tests need a full clone: git fetch --unshallow" >&2; exit 1; }
	$(PYTHON) -m venv --clear $(@D)
	git archive --prefix=source/ $* | tar -x -C $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check --no-compile --constraint $(@D)/source/constraints.txt \
		./$(@D)/source time-machine==3.6.0
	rm -rf $(@D)/source
	CASHOPS_CACHE_DIR=$(@D)/cache $(@D)/bin/python -I -m solvers.warm_up
	touch $@
