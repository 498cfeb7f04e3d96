# Needs Python 3.11 to 3.14, and nothing else. ARGS passes flags: make run ARGS="--port 9000"

PYTHON ?= python3 python python3.14 python3.13 python3.12 python3.11
FITTING_PYTHON = $(shell for name in $(PYTHON); do \
	$$name scripts/check_platform.py python 2>/dev/null && break; done)
NO_PYTHON = Comity needs CPython 3.11 to 3.14, and found none as: $(PYTHON). \
	Install one, or give its path in PYTHON
LOCAL_UV := .tools/bin/uv
UV := $(if $(shell command -v uv),uv,$(LOCAL_UV))
VENV := $(or $(UV_PROJECT_ENVIRONMENT),.venv)
RUN := $(UV) run --no-sync
JAVASCRIPT_TOOLS := .ci/javascript/node_modules/.package-lock.json

# The tests start hundreds of processes, and each would compile Comity anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help run test-fast test test-all lint format proto contracts schema fixture smoke install uv venv

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/make \1	\2/p' Makefile

# Bytecode is compiled at the first install, or the first start would have to do it.
run: venv ## Start everything on this machine
	@$(UV) sync --frozen --inexact --no-dev \
		$(if $(wildcard $(VENV)/bin/comity),--quiet,--compile-bytecode)
	@exec "$(VENV)/bin/comity" up $(ARGS)

test-fast: install ## Run the unit tests, which start no server
	$(RUN) pytest -n auto tests/unit $(ARGS)

test: install ## Run the tests that need only Python
	$(RUN) pytest -n auto $(ARGS)

test-all: install $(JAVASCRIPT_TOOLS) ## Also run those that need outside programs, as CI does
	$(RUN) pytest -n auto --all $(ARGS)

lint: install $(JAVASCRIPT_TOOLS) ## Check style, types, imports, the gRPC stubs and the contracts
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports
	$(RUN) python proto/generate.py --check
	$(RUN) python -m contracts --check
	$(RUN) python scripts/check_javascript.py

format: install $(JAVASCRIPT_TOOLS) ## Fix what ruff and Biome can fix
	$(RUN) ruff check --fix-only .
	$(RUN) ruff format .
	$(RUN) python scripts/check_javascript.py --fix

proto: install ## Generate the gRPC stubs from proto/
	$(RUN) python proto/generate.py

contracts: install ## Record the public contracts, unless that would break a client
	$(RUN) python -m contracts

schema: install ## Write core/schema.sql from the migrations
	$(RUN) python -m tests.support.schema

fixture: install ## Keep this version's fixture database, to test later migrations against
	$(RUN) python -m tests.fixtures

smoke: uv ## Build the wheel, and try it outside the checkout
	UV=$(UV) bash .ci/smoke

install: venv ## Install Comity and the development tools into .venv
	$(UV) sync --frozen --inexact

# An environment with a Python that does not fit is made anew. With none that fits, the user's own
# uv may still know of one, or fetch it.
venv: uv
	@"$(VENV)/bin/python" scripts/check_platform.py python >/dev/null 2>&1 || { \
		python="$(FITTING_PYTHON)"; \
		[ -n "$$python" ] || [ "$(UV)" = uv ] || { echo "$(NO_PYTHON)." >&2; exit 1; }; \
		$(UV) venv --quiet --clear $${python:+--python "$$python"} "$(VENV)"; }
	@"$(VENV)/bin/python" scripts/check_platform.py machine

uv: $(filter $(LOCAL_UV),$(UV))

$(JAVASCRIPT_TOOLS): .ci/javascript/package-lock.json
	$(if $(shell command -v npm),,$(error Biome and tsc need Node.js and npm))
	npm ci --prefix .ci/javascript --ignore-scripts --no-audit --no-fund

$(LOCAL_UV):
	@"$(or $(FITTING_PYTHON),$(error $(NO_PYTHON)))" scripts/install_uv.py uv.lock $@
