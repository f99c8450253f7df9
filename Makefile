# `make run` and `make test` do all set-up, in .venv. PYTHON=... chooses the interpreter.
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11 python; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
BIN := .venv/bin

.PHONY: run test test-firefox lint benchmark check-dockerfile

run: .venv/.installed
	$(BIN)/covidmodels serve $(ARGS)

# Compiling first spares each test process from doing it again.
test: .venv/.installed-dev
	$(BIN)/covidmodels warm
	$(BIN)/pytest --numprocesses 2 --dist loadfile $(ARGS)

# Later versions of Playwright ask Firefox ESR for a command that it lacks. The tests left out need what only Chromium
# lends a driver: touch, the clipboard, downloads, PDF, forced colours and two tabs in focus at once.
test-firefox: .venv/.installed-dev
	test -d .venv/firefox || $(BIN)/pip install --quiet --target .venv/firefox playwright==1.62.0
	$(BIN)/covidmodels warm
	PYTHONPATH=.venv/firefox:. $(BIN)/pytest -p tests.browser.firefox tests/browser $(ARGS) \
		-k 'not (swipe or whole_briefing or opening_a_file or tabs_and_links or printout or forced_colours or high_contrast)'

lint: .venv/.installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/biome ci --error-on-warnings
	node_modules/.bin/tsc

benchmark: .venv/.installed-dev
	$(BIN)/pip install --quiet --editable '.[benchmark]'
	$(BIN)/covidmodels warm
	$(BIN)/python -m benchmarks $(ARGS)

check-dockerfile: .venv/.installed-dev
	$(BIN)/python .ci/replay_dockerfile.py

# Only the scripts' linter and type checker need Node.
node_modules/.installed: package.json
	npm install --no-package-lock --no-audit --no-fund
	touch $@

$(BIN)/pip:
	$(if $(PYTHON),,$(error covidmodels needs Python 3.11 or newer, and none was found))
	$(PYTHON) -m venv .venv

.venv/.installed: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --requirement requirements.txt --editable .
	touch $@

.venv/.installed-dev: requirements-dev.txt requirements-cluster.txt .venv/.installed
	$(BIN)/pip install --requirement requirements-dev.txt
	touch $@
