BUILD := target/release
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PREFIX ?= /usr/local
WARNINGS := -Wall -Wextra -Werror

.DEFAULT_GOAL := library
.PHONY: library example test test-rust lint bench bench-kernel paper-tables

library:
	cargo build --release
	ln -sf libf5c.so $(BUILD)/libf5c.so.0

example: library
	$(CC) -std=c99 $(WARNINGS) -Iinclude examples/basis.c -L$(BUILD) -lf5c -Wl,-rpath,'$$ORIGIN' -o $(BUILD)/basis
	$(BUILD)/basis

test: test-rust test-singular test-install test-python

test-rust:
	cargo test

lint: lint-python
	cargo fmt --check
	cargo clippy --all-targets -- -D warnings

-include bindings/singular/singular.mk
-include packaging/install.mk
-include bindings/python/python.mk
