# The Python package. The top-level Makefile includes this.

PYTHON ?= python3
WHEELS := $(CARGO_TARGET_DIR)/wheels
# The build folder may be inside the checkout, under a name that git does not ignore.
RUFF_OPTIONS := --cache-dir $(CARGO_TARGET_DIR)/ruff --config 'extend-exclude = ["$(CARGO_TARGET_DIR)"]'
MYPY_OPTIONS := --cache-dir $(CARGO_TARGET_DIR)/mypy --strict

.PHONY: wheel test-python lint-python

$(VENVS)/wheel/ready:
	$(PYTHON) -m venv --clear $(@D)
	touch $@

$(VENVS)/python-%/ready: bindings/python/requirements-%.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --no-compile --requirement $<
	touch $@

wheel: $(if $(F5C_LIBRARY),,library) $(VENVS)/wheel/ready
	rm -f $(WHEELS)/f5c-*.whl
	F5C_LIBRARY="$(or $(F5C_LIBRARY),$(BUILD)/libf5c.so)" \
		$(VENVS)/wheel/bin/pip wheel --quiet --no-deps --wheel-dir $(WHEELS) .
	@ls $(WHEELS)/f5c-*.whl

test-python: wheel snapshot $(VENVS)/python-test/ready
	$(VENVS)/python-test/bin/pip install --quiet --force-reinstall --no-deps $(WHEELS)/f5c-*.whl
	$(VENVS)/python-test/bin/pytest bindings/python/tests

lint-python: $(VENVS)/python-lint/ready
	$(VENVS)/python-lint/bin/ruff check $(RUFF_OPTIONS)
	$(VENVS)/python-lint/bin/ruff format --check $(RUFF_OPTIONS)
	$(VENVS)/python-lint/bin/mypy $(MYPY_OPTIONS) bindings/python/f5c
	$(VENVS)/python-lint/bin/mypy $(MYPY_OPTIONS) benches
