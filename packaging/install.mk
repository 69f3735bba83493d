# Installing and uninstalling. The top-level Makefile includes this.

BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
PYTHON ?= python3

SNAPSHOT := $(CARGO_TARGET_DIR)/snapshot
HEADERS := f5c.h f5c.hpp f5c_base.hpp f5c_ideal.hpp
SONAME := libf5c.so.0
# What Rust's standard library needs beyond libc.
STATIC_LIBS := -lpthread -ldl -lm -lrt -lutil

# $(call install_template,NAME,FOLDER) fills in packaging/NAME.in.
install_template = sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	-e 's|@PC_LIBDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))|' \
	-e 's|@PC_INCLUDEDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(INCLUDEDIR))|' \
	-e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|' -e 's|@STATIC_LIBS@|$(STATIC_LIBS)|' \
	packaging/$(1).in > "$(DESTDIR)$(2)/$(1)" && chmod 644 "$(DESTDIR)$(2)/$(1)"

# pkg-config's output is split at spaces, and a relative path would be wrong for whoever reads it.
check_folders = $(foreach name,BINDIR LIBDIR INCLUDEDIR,$(if $(filter-out /%,$($(name)))$(word 2,$($(name))),\
	$(error $(name) is '$($(name))': PREFIX and the folders under it must be absolute paths without spaces)))

.PHONY: install uninstall snapshot test-install

install: library
	@:$(check_folders)
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" \
		"$(DESTDIR)$(LIBDIR)/cmake/f5c"
	install -m 755 $(BUILD)/f5c-gb "$(DESTDIR)$(BINDIR)"
	install -m 644 $(addprefix include/,$(HEADERS)) "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(BUILD)/libf5c.a "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(BUILD)/libf5c.so "$(DESTDIR)$(LIBDIR)/libf5c.so.$(VERSION)"
	ln -sf libf5c.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libf5c.so"
	@$(call install_template,f5c.pc,$(LIBDIR)/pkgconfig)
	@$(call install_template,f5cConfig.cmake,$(LIBDIR)/cmake/f5c)
	@$(call install_template,f5cConfigVersion.cmake,$(LIBDIR)/cmake/f5c)

uninstall:
	@:$(check_folders)
	rm -f "$(DESTDIR)$(BINDIR)/f5c-gb" $(foreach file,$(HEADERS),"$(DESTDIR)$(INCLUDEDIR)/$(file)") \
		$(foreach file,libf5c.a libf5c.so $(SONAME) libf5c.so.$(VERSION) pkgconfig/f5c.pc \
			cmake/f5c/f5cConfig.cmake cmake/f5c/f5cConfigVersion.cmake,"$(DESTDIR)$(LIBDIR)/$(file)")
	[ ! -d "$(DESTDIR)$(LIBDIR)/cmake/f5c" ] || rmdir "$(DESTDIR)$(LIBDIR)/cmake/f5c"

$(VENVS)/install/ready: tests/install/requirements.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --no-compile --requirement $<
	touch $@

# A repository of the working tree, so that the tests of a git URL see what is not committed yet.
# It leaves out the build folder, which may be inside the checkout under a name that git does not ignore.
snapshot:
	rm -rf $(SNAPSHOT)
	git init --quiet $(SNAPSHOT)
	mkdir -p $(SNAPSHOT)/.git/info
	echo "/$$(realpath --relative-to=. $(CARGO_TARGET_DIR))/" > $(SNAPSHOT)/.git/info/exclude
	git --git-dir=$(SNAPSHOT)/.git --work-tree=. add --all
	git -C $(SNAPSHOT) -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
		commit --quiet --no-verify --message=snapshot

test-install: library snapshot $(VENVS)/install/ready
	CC="$(CC)" CXX="$(CXX)" WARNINGS="$(WARNINGS)" $(VENVS)/install/bin/pytest tests/install
