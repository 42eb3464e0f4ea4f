# Short cuts over the CMake presets. Each installs the packages that it needs and that are missing.

BUILD_PACKAGES := g++ cmake ninja-build pkgconf coinor-libclp-dev coinor-libcbc-dev libcli11-dev libfmt-dev \
                  libpugixml-dev libsimdjson-dev libtbb-dev libutf8proc-dev libzip-dev zlib1g-dev
TEST_PACKAGES := libgtest-dev libgmock-dev chromium time
LINT_PACKAGES := clang-format-19 clang-tidy-19
PYTHON_PACKAGES := python3 python3-dev python3-venv
DEB_PACKAGES := dpkg-dev file
LAB_PACKAGES := frr iproute2 iperf3

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PREFIX ?= /usr/local
VENV := build/venv
TOOLS := $(VENV)/installed
CONDA_ENV := build/conda-env
IN_CONDA := micromamba run --prefix "$(CURDIR)/$(CONDA_ENV)"
# -B, so that root leaves no compiled files in the checkout.
LAB := python3 -B -m lab
WITH_PYTHON := -DCGLAD_BUILD_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/$(VENV)/bin/python"

sources = $(shell find $(wildcard app bench examples fuzz include lab python scripts src tests) -name '$(1)' | sort)
TYPED_PYTHON = $(filter-out tests/%,$(call sources,*.py))
# Of all that the build compiles, clang-tidy skips nanobind's sources and the embedded page.
OUR_UNITS := '^(?!.*/(nanobind/src|build/generated)/)'

.PHONY: all demo install deb wheel test test-install test-conda lab lint sanitize format clean
.PHONY: conda-build sanitize-build packages test-packages lint-packages lab-packages conda-packages
.NOTPARALLEL:

all: packages
	cmake --preset release
	cmake --build --preset release --parallel $(JOBS) --target cglad_program cglad_shared

demo: all
	build/cglad solve examples/home.json -o build/home.solution.json -o build/home.html
	build/cglad verify examples/home.json --solution build/home.solution.json
	@echo "The report is build/home.html."

install: all
	cmake --install build --prefix "$(PREFIX)"

deb: all
	@scripts/install-missing $(DEB_PACKAGES)
	rm -f dist/cglad_*.deb
	cpack --config build/CPackConfig.cmake -B build/deb -D CPACK_OUTPUT_FILE_PREFIX="$(CURDIR)/dist"

wheel: packages $(TOOLS)
	rm -f dist/cglad-*.whl
	$(VENV)/bin/python scripts/build_wheel.py dist

test: test-packages $(TOOLS)
	cmake --preset test $(WITH_PYTHON)
	cmake --build --preset test --parallel $(JOBS)
	ctest --preset test --parallel $(JOBS)
	$(VENV)/bin/pytest tests

# Installs the Debian package for a moment. TIMED=NETWORK also times Python against the command.
test-install: deb wheel
	scripts/check-install dist/cglad-*.whl dist/cglad_*.deb $(TIMED)

# Against the newest compiler and libraries.
test-conda: conda-build $(TOOLS)
	$(IN_CONDA) ctest --preset conda --parallel $(JOBS)
	CGLAD=build/conda/cglad $(VENV)/bin/pytest tests/cli/test_usage.py

conda-build: conda-packages
	$(IN_CONDA) cmake --preset conda
	$(IN_CONDA) cmake --build --preset conda --parallel $(JOBS)

# Needs root. ONLY="isis shared" chooses experiments, and CGLAD=PROGRAM tries that one and builds none.
lab: lab-packages $(if $(CGLAD),,all)
	@$(LAB) $(ONLY)

sanitize: sanitize-build $(TOOLS)
	ctest --preset sanitize --parallel $(JOBS)
	CGLAD=build/sanitize/cglad $(VENV)/bin/pytest tests/cli -m 'not memory_limit'

sanitize-build: test-packages
	cmake --preset sanitize
	cmake --build --preset sanitize --parallel $(JOBS)

lint: test-packages lint-packages $(TOOLS)
	@echo clang-format; clang-format-19 --dry-run --Werror $(call sources,*.h) $(call sources,*.cpp)
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	cd src/report && $(CURDIR)/$(VENV)/bin/biome check --error-on-warnings
	$(if $(TYPED_PYTHON),$(VENV)/bin/mypy --strict $(TYPED_PYTHON))
	cmake --preset test $(WITH_PYTHON)
	@echo clang-tidy; run-clang-tidy-19 -p build -j $(JOBS) -quiet $(OUR_UNITS)
	clang-tidy-19 --quiet examples/cpp/*.cpp -- -std=c++20 -Iinclude -Ibuild/include

format: lint-packages $(TOOLS)
	@clang-format-19 -i $(call sources,*.h) $(call sources,*.cpp)
	$(VENV)/bin/ruff format .
	cd src/report && $(CURDIR)/$(VENV)/bin/biome format --write

clean:
	rm -rf build

packages:
	@scripts/install-missing $(BUILD_PACKAGES)

test-packages:
	@scripts/install-missing $(BUILD_PACKAGES) $(TEST_PACKAGES) $(PYTHON_PACKAGES)

lint-packages:
	@scripts/install-missing $(LINT_PACKAGES) $(PYTHON_PACKAGES)

lab-packages:
	@scripts/install-missing python3
	@$(LAB) --check
	@test -e /usr/lib/frr/zebra || echo "Debian starts FRR as a service when it is installed. The lab does not use that," \
	  "and this turns it off: systemctl disable --now frr" >&2
	@scripts/install-missing $(LAB_PACKAGES)

conda-packages: $(CONDA_ENV)/installed

$(TOOLS): requirements-dev.txt
	@scripts/install-missing $(PYTHON_PACKAGES)
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@

$(CONDA_ENV)/installed: .ci/conda-packages.txt
	@command -v micromamba >/dev/null || { echo "This needs micromamba, the mamba project's package manager." \
	  "Install it as the mamba manual describes, and put it on PATH." >&2; exit 1; }
	rm -rf $(CONDA_ENV) build/conda
	micromamba create --yes --quiet --prefix "$(CURDIR)/$(CONDA_ENV)" --override-channels --channel conda-forge --file $<
	touch $@
