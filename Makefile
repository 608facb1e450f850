# `make` goes from a fresh clone to a verified bitstream. Try `make FORMAT=decimal32 BOARD=hx8k-evn`.
UNIT := add
FORMAT := decimal64
BOARD := icebreaker
SWEEP := examples/adders.yaml

DECLET := node dist/cli/main.js
INSTALLED := node_modules/.package-lock.json
COMPILED := dist/cli/main.js
DEVICE = $(shell node -p "require('./boards/$(BOARD).json').device")

.PHONY: all sweep soc test regress mutate bench lint clean
.DELETE_ON_ERROR:

all: $(COMPILED)
	$(DECLET) verify $(UNIT) --format $(FORMAT) --device $(DEVICE)
	$(DECLET) build $(UNIT) --format $(FORMAT) --board $(BOARD)

# Verifies and measures many designs, and writes out/sweep/report.html. Try `make sweep SWEEP=my-sweep.yaml`.
sweep: $(COMPILED)
	$(DECLET) sweep "$(SWEEP)"

# PicoRV32, an FPU and a program, as a bitstream and in simulation. It also needs Python, Verilator and a RISC-V compiler.
soc: $(COMPILED)
	@.ci/install-tools soc
	$(MAKE) --no-print-directory -C examples/soc BOARD=$(BOARD)

$(INSTALLED): package-lock.json
	npm ci --include=dev

$(COMPILED): $(INSTALLED) tsconfig.json $(shell find rtl-gen -name '*.ts')
	npm run build

test: $(COMPILED)
	@.ci/install-tools
	npx vitest run --project test

# Every architecture at every size, with large case counts. It resumes where it stopped. ONLY=add picks units.
regress: $(COMPILED)
	@.ci/install-tools regress
	npx vitest run --project 'regress*' $(addprefix regress/,$(ONLY)) --reporter verbose \
	  --reporter junit --outputFile out/regress/junit.xml \
	  --reporter ./test/support/regression-reporter.ts --reporter ./test/support/summary-reporter.ts

# How many injected faults the stimulus catches. ONLY=add picks campaigns, SEED=2 other faults, and RECORD=1 updates the manual.
mutate: $(INSTALLED)
	npx tsx test/mutate/main.ts $(ONLY)

# Takes the measurements that are stale, and writes the manual's figures. ONLY=adders picks tables; see docs/performance.md.
bench: $(INSTALLED)
	@.ci/install-tools
	MEASURE="$(MEASURE)" npx tsx test/bench/main.ts $(ONLY)

lint: $(INSTALLED)
	npm run lint
	npm run typecheck
	@.ci/install-tools lint
	.ci/lint-scripts

clean:
	rm -rf dist out
