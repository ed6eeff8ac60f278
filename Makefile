PYTHON ?= python3
DEMO := .venv-demo/bin
TEST := .venv-test/bin

.PHONY: help demo test lint warm pytest install-check lock schemas clean

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 16

demo: .venv-demo/ready ## Plan two sample banks and serve the site (ARGS=--no-serve only plans)
	$(DEMO)/cashops demo $(ARGS)

test: lint pytest ## Run every check and test

lint: .venv-test/ready ## Check style, types, layers and migrations
	$(TEST)/ruff check .
	$(TEST)/ruff format --check .
	$(TEST)/lint-imports --no-cache
	data=$$(mktemp -d) && trap 'rm -rf "$$data"' EXIT && export CASHOPS_DATA_DIR="$$data" && unset DATABASE_URL \
		&& $(TEST)/mypy && $(TEST)/python manage.py makemigrations --check --dry-run

# The search is compiled first, so that no test with a time limit has to wait for it.
warm: .venv-test/ready
	$(TEST)/python -m solvers.warm_up

pytest: warm ## Run the tests alone (ARGS goes to pytest)
	$(TEST)/pytest $(ARGS)

install-check: ## Install a built wheel and the git URL elsewhere, and solve with each
	PYTHON=$(PYTHON) bash .ci/install-check

lock: ## Pin the indirect dependencies anew, after a change to pyproject.toml
	$(PYTHON) -m venv --clear .venv-lock
	.venv-lock/bin/pip install --quiet --editable '.[dev]'
	.venv-lock/bin/pip freeze --exclude-editable > constraints.txt
	rm -rf .venv-lock

schemas: .venv-test/ready ## Write the JSON Schemas of the file formats
	for kind in problem plan; do $(TEST)/cashops schema $$kind > docs/schemas/$$kind.schema.json; done

clean: ## Remove environments and caches, but no data
	rm -rf .venv-demo .venv-test .venv-lock build dist *.egg-info .mypy_cache .pytest_cache .ruff_cache

# pip would compile bytecode on one core, and for the libraries' own tests too.
.venv-%/ready: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv-$*
	.venv-$*/bin/pip install --quiet --disable-pip-version-check --no-compile --constraint constraints.txt \
		--editable '.$(if $(filter test,$*),[dev])'
	.venv-$*/bin/python -m compileall -qq -j 0 -x '/tests/' .venv-$*/lib cashops planning solvers || true
	touch $@
