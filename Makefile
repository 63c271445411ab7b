# `make demo` and `make test` install what they need. LIBRARY= says where the R package goes.
LIBRARY ?= build/library
# Where `make test-current` keeps conda-forge's R and packages.
CURRENT_R ?= build/current-r
MAVEN := mvn --batch-mode --no-transfer-progress --file java/pom.xml
MAVEN_JMH := mvn --batch-mode --no-transfer-progress --file inst/benchmarks/jmh/pom.xml

# Maven ends before Java's optimising compiler repays its work. The tests have a JVM of their own.
export MAVEN_OPTS := -XX:TieredStopAtLevel=1 $(MAVEN_OPTS)
export R_LIBS := $(abspath $(LIBRARY))$(if $(R_LIBS),:$(R_LIBS))
ifneq ($(shell locale charmap 2>/dev/null),UTF-8)
export LC_ALL := $(if $(filter Darwin,$(shell uname)),en_US.UTF-8,C.UTF-8)
endif

# Directories are listed too, so that deleting a file counts as a change.
JAVA_SOURCES := java/pom.xml $(shell find java/src/main)
R_SOURCES := $(shell find rpkg/* -path rpkg/inst/java -prune -o ! -type l -print)
JAR := rpkg/inst/java/mixanchor.jar
INSTALLED := $(LIBRARY)/mixanchor/Meta/package.rds
VIGNETTES := $(patsubst rpkg/vignettes/%.Rmd,build/doc/%.html,$(wildcard rpkg/vignettes/*.Rmd))
VIGNETTE_INDEX := $(LIBRARY)/mixanchor/Meta/vignette.rds
TARBALL := build/mixanchor_$(shell sed -n 's/^Version: *//p' rpkg/DESCRIPTION).tar.gz

.PHONY: demo install test test-quick lint lint-java lint-r test-java check test-end-to-end test-current dist \
	format document bench paper calibration defaults groups distal growth optima categories survey sparse \
	survival clean setup-run setup-vignettes setup-test setup-bench
.NOTPARALLEL:
.DELETE_ON_ERROR:

demo: $(INSTALLED)
	Rscript inst/examples/mammals.R

install: $(VIGNETTE_INDEX)

test: setup-test $(INSTALLED)
	@sh tools/side-by-side.sh "$(MAKE) dist lint-java" "$(MAKE) lint-r"
	@sh tools/side-by-side.sh "$(MAKE) test-java check" "$(MAKE) test-end-to-end"

# For a change in hand. FILTER= picks the R package's test files, and JAVA_TESTS= the engine's.
JAVA_TESTS ?= ArchitectureTest,FamilyContractTest,GradientTest
test-quick: setup-test $(INSTALLED)
	@sh tools/side-by-side.sh "$(MAVEN) --quiet test -Dtest=$(JAVA_TESTS)" \
		"NOT_CRAN=true Rscript tools/test-package.R '$(or $(FILTER),^(generics|predict|seed)$$)'"

lint: lint-java lint-r

# A failed compilation can leave classes behind, which would pass the next time unchecked.
lint-java: $(JAR)
	rm -rf java/target/lint inst/benchmarks/jmh/target/lint
	$(MAVEN) --quiet -Plint test-compile
	$(MAVEN_JMH) --quiet -Plint compile

lint-r: setup-test $(INSTALLED)
	Rscript tools/lint.R

test-java:
	$(MAVEN) -Plint test

check: dist
	Rscript tools/check.R $(TARBALL)

test-end-to-end: dist install
	Rscript tests/run.R

test-current: $(JAR)
	sh tools/test-current.sh "$(abspath $(CURRENT_R))" "$(FILTER)"

dist: $(TARBALL)

format:
	$(MAVEN) --quiet spotless:apply
	$(MAVEN_JMH) --quiet spotless:apply

document: setup-test
	Rscript -e 'roxygen2::roxygenise("rpkg")'

# BENCH= passes on names and options, as in `make bench BENCH="--no-peers mammals"`.
bench: setup-bench $(INSTALLED)
	Rscript inst/benchmarks/run.R $(BENCH)

paper defaults groups distal growth optima categories survey survival: setup-test $(INSTALLED)
	Rscript inst/studies/$@/run.R

# Its peer and its data are among the benchmarks' packages.
sparse: setup-bench $(INSTALLED)
	Rscript inst/studies/sparse/run.R

calibration: setup-test $(INSTALLED)
	Rscript tests/calibration/run.R

clean:
	rm -rf build java/target inst/benchmarks/jmh/target rpkg/inst/java

setup-run setup-vignettes setup-test setup-bench: setup-%:
	@mkdir -p "$(LIBRARY)"
	@sh tools/setup.sh $*

$(JAR): $(JAVA_SOURCES) | setup-run
	$(MAVEN) --quiet package -Dmaven.test.skip=true
	mkdir -p $(@D)
	cp java/target/mixanchor.jar $@

$(INSTALLED): $(JAR) $(R_SOURCES) | setup-run
	R CMD INSTALL --library="$(LIBRARY)" rpkg

# A vignette is run again only when its text changes. `make dist` runs them all afresh,
# and leaves its results here.
build/doc/%.html: rpkg/vignettes/%.Rmd | $(INSTALLED) setup-vignettes
	mkdir -p $(@D)
	cp $< $(@D)
	cd $(@D) && Rscript -e 'invisible(tools::buildVignette("$(<F)"))'

# R indexes only the vignettes that a source package holds, so a copy with them is installed.
$(VIGNETTE_INDEX): $(INSTALLED) $(VIGNETTES)
	rm -rf build/staged
	cp -R rpkg build/staged
	rm build/staged/java
	cp -R build/doc build/staged/inst/doc
	R CMD INSTALL --library="$(LIBRARY)" build/staged

$(TARBALL): $(JAR) $(R_SOURCES) rpkg/.Rbuildignore | setup-test
	mkdir -p build
	rm -f build/mixanchor_*.tar.gz
	cd build && R CMD build --no-manual ../rpkg
	mkdir -p build/doc
	tar -xzmf $@ -C build/doc --strip-components=3 mixanchor/inst/doc
	@test $$(wc -c < $@) -lt 5000000 || { echo "$@ is over CRAN's limit of 5 MB."; exit 1; }
