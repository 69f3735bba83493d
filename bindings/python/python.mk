# The Python package. The top-level Makefile includes this.

PYTHON ?= python3
WHEELS := $(CARGO_TARGET_DIR)/wheels
MANYLINUX := $(CARGO_TARGET_DIR)/manylinux
MACHINE := $(shell uname -m)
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

build_wheel = rm -f $(WHEELS)/f5c-*.whl; \
	F5C_LIBRARY="$(1)" $(VENVS)/wheel/bin/pip wheel --quiet --no-deps --wheel-dir $(WHEELS) .

# zig links against the symbols of an old glibc, whatever this machine has.
$(MANYLINUX)/libf5c.so: library $(VENVS)/python-wheel/ready
	mkdir -p $(@D)
	$(VENVS)/python-wheel/bin/python -m ziglang cc -target $(MACHINE)-linux-gnu.2.17 -shared -s -o $@ \
		-Wl,--whole-archive $(BUILD)/libf5c.a -Wl,--no-whole-archive "$$($(CC) -print-file-name=libgcc_s.so.1)" \
		-Wl,--version-script=bindings/python/exports.map,--gc-sections,-z,nodelete,-z,defs,-soname,libf5c.so.0

ifneq ($(F5C_LIBRARY),)
wheel: $(VENVS)/wheel/ready
	$(call build_wheel,$(F5C_LIBRARY))
	@ls $(WHEELS)/f5c-*.whl
else
# auditwheel gives the wheel its tag only if the library needs nothing newer.
wheel: $(MANYLINUX)/libf5c.so $(VENVS)/wheel/ready
	$(call build_wheel,$<)
	PATH="$(abspath $(VENVS))/python-wheel/bin:$$PATH" auditwheel repair --only-plat \
		--plat manylinux_2_17_$(MACHINE) --wheel-dir $(WHEELS) $(WHEELS)/f5c-*-linux_*.whl
	rm $(WHEELS)/f5c-*-linux_*.whl
	@ls $(WHEELS)/f5c-*.whl
endif

test-python: wheel snapshot $(VENVS)/python-test/ready
	$(VENVS)/python-test/bin/pip install --quiet --force-reinstall --no-deps $(WHEELS)/f5c-*.whl
	$(VENVS)/python-test/bin/pytest bindings/python/tests

lint-python: $(VENVS)/python-lint/ready
	$(VENVS)/python-lint/bin/ruff check $(RUFF_OPTIONS)
	$(VENVS)/python-lint/bin/ruff format --check $(RUFF_OPTIONS)
	$(VENVS)/python-lint/bin/mypy $(MYPY_OPTIONS) bindings/python/f5c
	$(VENVS)/python-lint/bin/mypy $(MYPY_OPTIONS) benches
