# Each target first installs the Debian packages that it needs and that are missing.
BUILD_PACKAGES = g++ llvm-22-dev lld-22
TEST_PACKAGES = qemu-user gdb
PEER_PACKAGES = python3 racket chezscheme time
SHIFTC = target/release/shiftc

.PHONY: build demo package test lint bench check-corpus coverage peers

build:
	@scripts/setup $(BUILD_PACKAGES)
	cargo build --release

demo: build
	$(SHIFTC) build examples/backtracking.ml -o target/backtracking
	target/backtracking

# Writes target/debian/shiftc_VERSION_ARCHITECTURE.deb.
package: build
	@scripts/setup dpkg-dev
	scripts/package $(SHIFTC) target/debian

test:
	@scripts/setup $(BUILD_PACKAGES) $(TEST_PACKAGES)
	cargo test

lint:
	@scripts/setup $(BUILD_PACKAGES)
	@cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
	@cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
	cargo fmt --check
	cargo clippy --all-targets -- -D warnings
	cargo clippy -p shiftc-runtime --features standalone -- -D warnings

# For example: make bench ARGS="plain countdown --repeat 5". `bench/run.py --help` lists the options.
bench: build peers
	-@scripts/setup clang-19 libuv1-dev
	bench/run.py --shiftc $(SHIFTC) $(ARGS)

# For example: make check-corpus ARGS="--update control/".
check-corpus: peers
	tests/oracle/check.py $(ARGS)

# Rewrites the table in docs/library.md.
coverage: peers
	scripts/coverage

# npm fetches OCaml's sources and Effekt. A peer that cannot be installed is reported by whatever needs it.
peers:
	-@scripts/setup $(PEER_PACKAGES) $(if $(shell command -v npm),,npm)
