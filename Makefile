MVN ?= mvn -B -q -Dstyle.color=never
CLANG_FORMAT ?= clang-format
SOURCES := pom.xml $(shell find src/main kernels)
KERNELS := $(shell find kernels src/test -name '*.cl')

.PHONY: all demo test format opencl clean

all: target/domeray.jar

target/domeray.jar: $(SOURCES)
	rm -f target/domeray.jsa
	$(MVN) -Dmaven.test.skip=true package
	@# A tiny render records the classes in use, which shortens every later start. Without it, starts are only slower.
	@JAVA_OPTS=-XX:ArchiveClassesAtExit=target/domeray.jsa ./domeray render scenes/demo.yaml --size 16 --samples 4 \
		-o target/first.png >/dev/null 2>&1 || true

opencl: all
	@./domeray devices >/dev/null 2>&1 || { scripts/install opencl && ./domeray devices; }

demo: opencl
	./domeray render scenes/demo.yaml

# The classes are compiled afresh, so that the linters see every file.
test: opencl
	@command -v $(CLANG_FORMAT) >/dev/null || scripts/install clang-format
	$(CLANG_FORMAT) --dry-run -Werror $(KERNELS)
	rm -rf target/classes target/test-classes
	$(filter-out -q,$(MVN)) -ntp -Plint spotless:check checkstyle:check test

format:
	$(CLANG_FORMAT) -i $(KERNELS)
	$(MVN) spotless:apply

clean:
	rm -rf target
