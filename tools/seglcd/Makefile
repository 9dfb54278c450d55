# SPDX-License-Identifier: GPL-2.0
# make [O=DIR] builds DIR/seglcd; make install takes DESTDIR and PREFIX.

O ?= ../../build/tool
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
CFLAGS ?= -O2 -g

WARNINGS := -Wall -Wextra -Wshadow -Wformat=2 -Wmissing-prototypes -Wstrict-prototypes \
	-Wwrite-strings -Wvla -Wno-unused-parameter
COMPILE = $(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -I. -I$(O) \
	$(WARNINGS) $(CPPFLAGS) $(CFLAGS)
VERSION_FILE := ../../dkms.conf
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(VERSION_FILE))
BINDING := ../../Documentation/devicetree/bindings/auxdisplay/nxp,pcf8533.yaml
TESTS := ../../tests/tool
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c))
HEADERS := $(wildcard *.h */*.h)

all: $(O)/seglcd

$(O)/seglcd: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

# The fuzzer stands in for the command line, and for the user of map.
$(O)/fuzz: $(patsubst $(TESTS)/%.c,$(O)/tests/%.o,$(wildcard $(TESTS)/*.c)) \
		$(filter-out $(patsubst %,$(O)/%.o,main map/map map/dialog),$(OBJECTS))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/tests/%.o: $(TESTS)/%.c $(HEADERS) $(wildcard $(TESTS)/*.h) Makefile
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(O)/%.o: %.c $(HEADERS) Makefile $(VERSION_FILE)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(O)/parts.o: $(O)/parts.inc
$(O)/map/overlay.o: $(O)/buses.inc

$(O)/parts.inc: parts.awk $(BINDING)
	@mkdir -p $(@D)
	awk -f $^ >$@

# As a C string, without its licence line.
$(O)/buses.inc: ../../dts/buses.dtsi Makefile
	@mkdir -p $(@D)
	sed -e 1d -e 's/[\"]/\\&/g' -e 's/.*/"&\\n"/' $< >$@

install: $(O)/seglcd
	install -D -m 755 $(O)/seglcd "$(DESTDIR)$(BINDIR)/seglcd"
	install -D -m 644 seglcd.1 "$(DESTDIR)$(MANDIR)/man1/seglcd.1"
	install -D -m 644 completion.bash "$(DESTDIR)$(COMPLETIONDIR)/seglcd"

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/seglcd" "$(DESTDIR)$(MANDIR)/man1/seglcd.1" \
		"$(DESTDIR)$(COMPLETIONDIR)/seglcd"

clean:
	rm -f $(O)/seglcd $(O)/fuzz $(O)/*.inc $(OBJECTS) $(O)/tests/*.o

.DELETE_ON_ERROR:
.PHONY: all install uninstall clean
