# The Singular module. Included by the top-level Makefile, so paths start at the project's root.

SINGULAR_SOURCE := bindings/singular
SINGULAR_BUILD := $(CARGO_TARGET_DIR)/singular
SINGULAR_OBJECTS := $(patsubst $(SINGULAR_SOURCE)/src/%.cc,$(SINGULAR_BUILD)/objects/%.o,\
	$(wildcard $(SINGULAR_SOURCE)/src/*.cc))
SINGULAR_MODULES := f5c.so f5ckernel.so
SINGULAR_FILES := $(SINGULAR_MODULES) f5c.lib f5cgb.lib

# Singular's headers count as the system's, so that only our own code has to be free of warnings.
SINGULAR_CXXFLAGS = -std=c++17 -O2 -fPIC -fvisibility=hidden -DDYNAMIC_VERSION -Iinclude $(WARNINGS) \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags Singular))

# Singular does not search /usr/local, so the default is its own folder of modules, not one under PREFIX.
SINGULAR_OWN_DIR = $(shell Singular -q --no-rc -c 'system("--version"); quit;' | sed -n 's/^ProcDir *:\s*//p')
SINGULAR_PREFIX_GIVEN = $(filter command environment,$(origin PREFIX))
SINGULAR_PREFIX_DIR = $(or $(filter $(PREFIX)/%,$(SINGULAR_OWN_DIR)),$(PREFIX)/lib/singular/MOD)
SINGULAR_MODULE_DIR ?= $(or $(if $(SINGULAR_PREFIX_GIVEN),$(SINGULAR_PREFIX_DIR),$(SINGULAR_OWN_DIR)),\
	$(error Singular names no folder of modules; set SINGULAR_MODULE_DIR))

.PHONY: singular singular-packages install-singular uninstall-singular test-singular bench-singular

singular: $(addprefix $(SINGULAR_BUILD)/,$(SINGULAR_FILES))

singular-packages:
	@sh $(SINGULAR_SOURCE)/packages.sh check

$(SINGULAR_BUILD)/objects/%.o: $(SINGULAR_SOURCE)/src/%.cc $(wildcard $(SINGULAR_SOURCE)/src/*.h) include/f5c.h \
		| singular-packages
	@mkdir -p $(@D)
	$(CXX) $(SINGULAR_CXXFLAGS) $(CXXFLAGS) -c $< -o $@

# The library is linked in and hidden, so the module needs no library path and clashes with no other copy.
$(addprefix $(SINGULAR_BUILD)/,$(SINGULAR_MODULES)): $(SINGULAR_BUILD)/%.so: $(SINGULAR_BUILD)/objects/modules/%.o \
		$(SINGULAR_OBJECTS) library
	$(CXX) -shared $(LDFLAGS) -o $@ $< $(SINGULAR_OBJECTS) $(BUILD)/libf5c.a \
		-Wl,--exclude-libs,ALL,--gc-sections,--strip-debug,--as-needed,--no-undefined,-z,nodelete \
		$(shell pkg-config --libs Singular) -pthread -ldl

$(SINGULAR_BUILD)/%.lib: $(SINGULAR_SOURCE)/%.lib
	install -D -m 644 $< $@

install-singular: singular
	install -d "$(DESTDIR)$(SINGULAR_MODULE_DIR)"
	install -m 644 $(addprefix $(SINGULAR_BUILD)/,$(SINGULAR_FILES)) "$(DESTDIR)$(SINGULAR_MODULE_DIR)"
	@test "$(SINGULAR_MODULE_DIR)" = "$(SINGULAR_OWN_DIR)" || \
		echo "For Singular to find the module, add $(SINGULAR_MODULE_DIR) to SINGULARPATH."

uninstall-singular:
	rm -f $(foreach file,$(SINGULAR_FILES),"$(DESTDIR)$(SINGULAR_MODULE_DIR)/$(file)")

test-singular:
	@if sh $(SINGULAR_SOURCE)/packages.sh install; then \
		$(MAKE) singular && python3 -m unittest discover -s $(SINGULAR_SOURCE)/tests; \
	elif [ -n "$${CI+set}" ]; then \
		echo "FAILED: the Singular tests cannot be skipped when CI is set." >&2; exit 1; \
	else \
		echo "SKIPPED: the Singular tests."; \
	fi

KATSURA ?= 9
CYCLIC ?= 8

bench-singular: singular
	@SINGULARPATH="$(abspath $(SINGULAR_BUILD))" Singular -q --no-rc --ticks-per-sec=1000 \
		-c 'int katsura_size = $(KATSURA); int cyclic_size = $(CYCLIC);' <$(SINGULAR_SOURCE)/bench.sing
