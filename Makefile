# Each target installs what it lacks, given Rust and Node on Debian or Ubuntu.

# Always the whole workspace: a single package turns on other features, and Typst is built again.
CARGO := cargo --locked
TARGET := $(or $(CARGO_TARGET_DIR),target)
BUILT := $(TARGET)/debug
NODE_MODULES := node_modules/.package-lock.json
UI := ui/dist/index.html
HAS_DISPLAY := $(or $(DISPLAY),$(WAYLAND_DISPLAY),$(filter-out Linux,$(shell uname)))

.PHONY: run build test conformance simulation soak fuzz bench lint format types package try-install screenshots
.NOTPARALLEL:

ifeq ($(HAS_DISPLAY),)
run:
	@echo "There is no display, so the app cannot open. Running the demo through cdesk instead."
	@scripts/install-packages core
	$(CARGO) build --workspace --bin cdesk
	@scripts/demo-journey $(BUILT)/cdesk target/demo
else
run: build
	$(BUILT)/consent-desk
endif

build: $(UI)
	@scripts/install-packages core app
	$(CARGO) build --workspace --bins

test: $(UI)
	@scripts/install-packages core app test
	@# Ubuntu has Chromium only as a snap.
	@command -v "$${CHROMIUM:-chromium}" >/dev/null || npx playwright-core install --with-deps chromium
	$(CARGO) build --workspace --bins --example bridge
	$(CARGO) test --workspace --no-fail-fast
	npm run test:unit
	npm run test:journeys

# On other projects' real files and tools, which ../shared holds.
conformance: $(UI)
	@test -d ../shared/data -a -x ../shared/tools/fhir-check || { echo "../shared is missing; see docs/testing.md." >&2; exit 1; }
	@scripts/install-packages core app test conformance
	../shared/tools/fhir-check --install
	../shared/tools/fhir-server --install
	$(CARGO) test --workspace --no-fail-fast --tests -- --ignored conformance
	npm run test:conformance
	$(CARGO) build --workspace --bins --example bridge
	CENTER=medplum FHIR_CHECK=../shared/tools/fhir-check npm run test:journeys -- tests/journeys/paper.test.js tests/journeys/trust-center.test.js

# All of docs/performance.md, or some of it: make bench PARTS="forms cohort"
bench: $(UI)
	@test -d ../shared/data -a -x ../shared/tools/fhir-server || { echo "../shared is missing; see docs/testing.md." >&2; exit 1; }
	@scripts/install-packages core app test
	../shared/tools/fhir-server --install
	$(CARGO) build --release --workspace --bins --examples
	CDESK_PROFILE=release xvfb-run -a -s '-screen 0 1400x1400x24' dbus-run-session -- node tests/bench/run.js $(PARTS)

# 10,000 histories of a study, or others: make simulation CDESK_FIRST_SEED=20000 CDESK_HISTORIES=500
simulation:
	@scripts/install-packages core app
	$(CARGO) test --release --workspace --test simulation -- --ignored --nocapture soak

# The simulation, 500 kills, and a real full disk.
soak: $(UI) simulation
	@scripts/install-packages core app test
	$(CARGO) build --workspace --bin cdesk
	CDESK_KILLS=500 $(CARGO) test --workspace --lib --test desk -- --nocapture killed_while_migrating evidence::kills::
	unshare --map-root-user --mount node tests/soak/full-disk.js

fuzz:
	@scripts/install-packages core
	scripts/fuzz

package: $(UI)
	@scripts/install-packages core app package
	$(CARGO) build --release --workspace --bins
	@rm -rf $(TARGET)/package
	@scripts/package $(TARGET)/release $(TARGET)/package

# Both ways of installing. Needs root, and leaves nothing installed.
try-install: package
	@scripts/install-packages test try-install
	scripts/try-install deb $(TARGET)/package/*.deb
	scripts/try-install cargo

# The manual's pictures.
screenshots: build
	@scripts/install-packages test
	npm run test:journeys -- scripts/screenshots.js

lint: $(UI)
	@scripts/install-packages core app
	cargo fmt --all --check
	$(CARGO) clippy --workspace --all-targets -- --deny warnings
	npm run lint
	npm run check

format: $(NODE_MODULES)
	cargo fmt --all
	npm run format

# The UI's types, from the desk's operations.
types:
	UPDATE_TYPES=1 $(CARGO) test --workspace --test desk types::

$(NODE_MODULES): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

$(UI): $(NODE_MODULES) vite.config.ts $(shell find ui assets/translations -path ui/dist -prune -o -print)
	npm run build
