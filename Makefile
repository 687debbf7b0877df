PYTHON ?= python3
BIN := .venv/bin

.PHONY: site serve test lint

site: .venv/has-storysite
	$(BIN)/storysite build

serve: .venv/has-storysite
	$(BIN)/storysite serve

test: .venv/has-dev-tools
	$(BIN)/pytest

lint: .venv/has-dev-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/has-storysite: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/has-dev-tools: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/has-storysite
