# The Python package. The top-level Makefile includes this.

PYTHON ?= python3

.PHONY: wheel test-python lint-python

target/venv/wheel/ready:
	$(PYTHON) -m venv --clear $(@D)
	touch $@

target/venv/python-%/ready: bindings/python/requirements-%.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --no-compile --requirement $<
	touch $@

wheel: library target/venv/wheel/ready
	rm -rf target/wheels
	F5C_LIBRARY="$(abspath $(BUILD)/libf5c.so)" \
		target/venv/wheel/bin/pip wheel --quiet --no-deps --wheel-dir target/wheels .
	@ls target/wheels/*.whl

test-python: wheel snapshot target/venv/python-test/ready
	target/venv/python-test/bin/pip install --quiet --force-reinstall --no-deps target/wheels/*.whl
	target/venv/python-test/bin/pytest bindings/python/tests

lint-python: target/venv/python-lint/ready
	target/venv/python-lint/bin/ruff check
	target/venv/python-lint/bin/ruff format --check
	target/venv/python-lint/bin/mypy --strict bindings/python/f5c
	target/venv/python-lint/bin/mypy --strict benches
