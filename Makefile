PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test quick lint lint-js bench pictures wheel-check

# Flags go to Streamlit: make run FLAGS="--server.port 8600"
run: $(VENV)/.run
	$(BIN)/python -m streamlit run asgi.py $(FLAGS)

test: $(VENV)/.dev
	$(BIN)/python -m pytest -q -n 2 --dist worksteal

quick: $(VENV)/.dev
	$(BIN)/python -m pytest -q -n 2 -m "not slow" --ignore tests/browser

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The only target that needs Node.
lint-js:
	npm install --prefix .ci/js --no-package-lock --no-audit --no-fund --silent
	npm run --prefix .ci/js --silent check

# Parts can be named: make bench PARTS="solver rerun"
bench: $(VENV)/.dev
	$(BIN)/python -m tests.benchmarks $(PARTS)

pictures: $(VENV)/.dev
	$(BIN)/python -m tests.helpers.pictures

wheel-check: $(VENV)/.dev
	$(BIN)/python -m tests.helpers.installed wheel

$(VENV)/.run: requirements.txt
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Newsboy needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -r requirements.txt
	touch $@

$(VENV)/.dev: $(VENV)/.run requirements-dev.txt
	$(BIN)/python -m pip install -q -r requirements-dev.txt
	touch $@
