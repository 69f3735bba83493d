# Everything is built under this folder. Exporting it makes cargo, the scripts and the tests agree on it.
override CARGO_TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
export CARGO_TARGET_DIR
ifneq ($(words $(CARGO_TARGET_DIR)),1)
$(error CARGO_TARGET_DIR is '$(CARGO_TARGET_DIR)': make needs a path without spaces)
endif

BUILD := $(CARGO_TARGET_DIR)/release
VENVS := $(CARGO_TARGET_DIR)/venv
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PREFIX ?= /usr/local
WARNINGS := -Wall -Wextra -Werror

.DEFAULT_GOAL := library
.PHONY: library example test test-tools test-rust test-arm lint bench cliffs bench-library paper-tables

include bindings/singular/singular.mk packaging/install.mk bindings/python/python.mk bindings/python/sage.mk

library:
	cargo build --release
	ln -sf libf5c.so $(BUILD)/libf5c.so.0

LINK_C = $(CC) -std=c99 -O2 $(WARNINGS) -Iinclude $< -L$(BUILD) -lf5c -Wl,-rpath,'$$ORIGIN' -o $@

$(BUILD)/example-%: examples/%.c library
	$(LINK_C)

$(BUILD)/bench-%: benches/%.c benches/bench.h library
	$(LINK_C)

example: $(BUILD)/example-basis
	$<

# Most of the suites keep only one core busy.
ifeq ($(MAKECMDGOALS),test)
MAKEFLAGS += --jobs=2 --output-sync=target
endif

test: test-rust test-singular test-install test-python

# The tools come first, so that no test is skipped for a tool that a later one installs.
test-rust test-singular test-install: test-tools

test-tools:
	@sh packaging/test-tools.sh
	@sh $(SINGULAR_SOURCE)/packages.sh install || true

test-rust:
	cargo test

test-arm:
	sh packaging/test-arm.sh $(TESTS)

lint: lint-python $(BUILD)/bench-kernel $(BUILD)/bench-small_call
	cargo fmt --check
	cargo clippy --all-targets -- -D warnings

bench: library
	$(PYTHON) benches/compare.py
	$(PYTHON) benches/real_work.py

cliffs: library
	$(PYTHON) benches/cliffs.py

bench-library: $(BUILD)/bench-kernel $(BUILD)/bench-small_call
	$(BUILD)/bench-small_call
	$(BUILD)/bench-kernel
	$(PYTHON) benches/reading.py

paper-tables: library
	$(PYTHON) benches/paper_tables.py $(FILES)
