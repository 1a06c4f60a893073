# Every target sets up what it needs. `make test TESTS=tests/syntax` runs a part; VENV names another environment.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
TESTS ?=
PYTEST_FLAGS ?=
SUITES ?=
RUNS ?= 3
INPUTS ?=
SIZES ?=
FUZZ_RUNS ?= 20000
FUZZ_SEED ?= 1

# Tests and benchmarks start the command hundreds of times, and must not compile it each time.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: fuseki docs demo test lint sweep fuzz bench install

demo: $(VENV)/.installed
	@mkdir -p build
	$(BIN)/ontostore normalize data/zoo.ttl -o build/zoo.ttl
	$(BIN)/ontostore query restrictions data/zoo.ttl --bind class=:Penguin

test: install
	$(BIN)/pytest -n auto --dist loadfile $(PYTEST_FLAGS) $(TESTS)

sweep: install
	$(BIN)/pytest -m sweep $(PYTEST_FLAGS) $(TESTS)

fuzz: install
	ONTOSTORE_FUZZ_RUNS=$(FUZZ_RUNS) ONTOSTORE_FUZZ_SEED=$(FUZZ_SEED) $(BIN)/pytest $(PYTEST_FLAGS) tests/syntax/test_fuzz.py

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: install
	$(BIN)/python -m benchmarks $(SUITES) --runs $(RUNS) --inputs $(INPUTS) --sizes $(SIZES)

docs: $(VENV)/.installed
	$(BIN)/ontostore rules --format markdown > docs/rules.md
	$(BIN)/python docs/generate_commands.py > docs/commands.md

fuseki: build/fuseki

build/fuseki: tests/support/fuseki/pom.xml
	rm -rf $@ $@.part
	mvn --quiet --batch-mode --file $< org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies \
		-DoutputDirectory=$(abspath $@.part)
	mv $@.part $@

install: $(VENV)/.installed-dev

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ $(VENV)/.installed
