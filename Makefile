MVN ?= mvn -B -q -Dstyle.color=never
CLANG_FORMAT ?= clang-format
BLACK ?= black -q -l 120
SOURCES := pom.xml NOTICE $(shell find src/main kernels blender)
C_FILES := $(shell find kernels src bench scripts -name '*.cl' -o -name '*.c' -o -name '*.js')
# Runs one of the tools among the tests' classes. They share helpers with the tests, and those use AssertJ.
TOOL = $(MVN) test-compile dependency:build-classpath -DincludeGroupIds=org.assertj -Dmdep.outputFile=target/tools.classpath \
	&& java -XX:MaxRAMPercentage=75 -XX:+UseTransparentHugePages -cp "target/test-classes:target/domeray.jar:$$(cat target/tools.classpath)"
# The tests that need ffmpeg, OpenEXR, Chromium and Blender run if the extras are here, and always in CI. The others serve test-drivers.
HAS_EXTRAS = { command -v oclgrind && command -v clang-15 && test -d /usr/lib/clc && command -v ffmpeg && command -v exrmaketiled && command -v chromedriver && command -v blender; } >/dev/null
EXTRAS ?= $(shell test -n "$$CI" || $(HAS_EXTRAS) && echo yes)

PREFIX ?= /usr/local
# Where test-drivers and denoiser install their programs. MESA may name a command that runs another where Mesa is, as in a container.
DRIVERS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/domeray-drivers
MESA ?=
# QUICK=yes makes test-drivers skip its longest tests, as CI does.
QUICK ?=

.PHONY: all install dist demo test test-farm test-drivers extras bench assets denoiser docs format formatter opencl clean

all: target/domeray.jar

target/domeray.jar: $(SOURCES)
	rm -f target/domeray.jsa
	$(MVN) -Dmaven.test.skip=true package
	@# A tiny render records the classes in use, which shortens every later start. Without it, starts are only slower.
	@JAVA_OPTS=-XX:ArchiveClassesAtExit=target/domeray.jsa ./domeray render scenes/demo.yaml --size 16 --samples 4 \
		-o target/first.png >/dev/null 2>&1 || true

install: all
	scripts/stage target/domeray.jar "$(DESTDIR)$(PREFIX)"

dist: all
	scripts/dist

opencl: all
	@./domeray devices >/dev/null 2>&1 || { scripts/install opencl && ./domeray devices; }

demo: opencl
	./domeray render scenes/demo.yaml

# The classes are compiled afresh, so that the linters see every file.
test: opencl formatter
	$(CLANG_FORMAT) --dry-run -Werror $(C_FILES)
	$(BLACK) --check --diff bench blender training src/test/resources/blender
	@test "$(EXTRAS)" = yes || echo "Skipping the movie, OpenEXR, browser and Blender checks. 'make extras' installs what they need."
	rm -rf target/classes target/test-classes
	$(filter-out -q,$(MVN)) -ntp -Plint spotless:check checkstyle:check test -DexcludedGroups='farm|drivers|slow$(if $(filter yes,$(EXTRAS)),,|extras)'

extras:
	@$(HAS_EXTRAS) || scripts/install extras

test-farm: opencl
	@PATH="$$PATH:/usr/sbin" sh -c 'for tool in munged slurmctld slurmd sbatch; do command -v $$tool || exit; done' >/dev/null || scripts/install slurm
	$(filter-out -q,$(MVN)) -ntp test -Dtest=FarmTest -DexcludedGroups=extras

test-drivers: opencl extras
	scripts/conda "$(DRIVERS)/intel" intel-opencl-rt
	scripts/conda "$(DRIVERS)/pocl" 'pocl>=7'
	scripts/conda "$(DRIVERS)/oidn" 'openimagedenoise>=2'
	$(filter-out -q,$(MVN)) -ntp test -Dgroups='drivers|slow' -DexcludedGroups='farm$(if $(QUICK),|thorough)' -Ddrivers="$(DRIVERS)" -Dmesa="$(MESA)"

bench: opencl
	$(TOOL) org.domeray.bench.Bench $(SECTIONS)

assets: all
	$(TOOL) org.domeray.scenes.SceneAssets scenes/assets
	$(TOOL) org.domeray.scenes.SelfTestAssets src/main/resources/org/domeray/selftest

# Renders the training set, and trains the denoiser's weights on it.
denoiser: opencl
	scripts/conda "$(DRIVERS)/torch" pytorch-cpu numpy python=3.12
	$(TOOL) org.domeray.training.TrainingSet target/training 0 440
	"$(DRIVERS)/torch/bin/python" -B training/train.py target/training target/training/weights
	cp target/training/weights src/main/resources/org/domeray/denoiser.weights

# Rewrites the scene's schema and the manual's tables of keys from their declarations.
docs: all
	$(TOOL) org.domeray.load.key.KeyReference

formatter:
	@command -v $(CLANG_FORMAT) >/dev/null || scripts/install clang-format
	@command -v $(firstword $(BLACK)) >/dev/null || scripts/install black

format: formatter
	$(CLANG_FORMAT) -i $(C_FILES)
	$(BLACK) bench blender training src/test/resources/blender
	$(MVN) spotless:apply

clean:
	rm -rf target
