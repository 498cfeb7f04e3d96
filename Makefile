# Needs Python 3.11 or later, and nothing else. ARGS passes flags: make run ARGS="--port 9000"

PYTHON ?= $(shell for name in python3 python python3.14 python3.13 python3.12 python3.11; do \
	$$name -c 'import tomllib' 2>/dev/null && echo $$name && break; done)
LOCAL_UV := .tools/bin/uv
UV := $(if $(shell command -v uv),uv,$(LOCAL_UV))
VENV := $(or $(UV_PROJECT_ENVIRONMENT),.venv)
RUN := $(UV) run --no-sync

# The tests start hundreds of processes, and each would compile Comity anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help run test lint format proto contracts fixture smoke install uv

help: ## List the targets
	@sed -n 's/^\([a-z]*\):.*## \(.*\)/make \1	\2/p' Makefile

# Bytecode is compiled at the first install, or the first start would have to do it.
run: uv ## Start everything on this machine
	@$(UV) sync --frozen --inexact --no-dev $(if $(wildcard $(VENV)),--quiet,--compile-bytecode)
	@exec "$(VENV)/bin/comity" up $(ARGS)

test: install ## Run the tests
	$(RUN) pytest -n auto $(ARGS)

lint: install ## Check style, types, imports, the gRPC stubs and the contracts
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports
	$(RUN) python proto/generate.py --check
	$(RUN) python -m contracts --check

format: install ## Fix what ruff can fix
	$(RUN) ruff check --fix-only .
	$(RUN) ruff format .

proto: install ## Generate the gRPC stubs from proto/
	$(RUN) python proto/generate.py

contracts: install ## Record the public contracts, unless that would break a client
	$(RUN) python -m contracts

fixture: install ## Keep this version's fixture database, to test later migrations against
	$(RUN) python -m tests.fixtures

smoke: uv ## Build the wheel, and try it outside the checkout
	UV=$(UV) bash .ci/smoke

install: uv ## Install Comity and the development tools into .venv
	$(UV) sync --frozen --inexact

uv: $(filter $(LOCAL_UV),$(UV))

$(LOCAL_UV):
	@$(or $(PYTHON),$(error Comity needs Python 3.11 or later; install it, or set PYTHON)) \
		scripts/install_uv.py uv.lock $@
