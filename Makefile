PYTHON ?= python3
CORES ?= all
READY := .venv/ready
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
export PATH := $(CURDIR)/.venv/bin:$(PATH)

.PHONY: all quick restart pdf record bench size test pins docs rule-graph prune lint lock clean

all: $(READY)
	@.venv/bin/nlroot run --cores $(CORES)

quick: $(READY)
	@.venv/bin/nlroot run --cores $(CORES) --config scale=0.02

# After a `kill -9` or a power cut. Finished chunks are kept, and a live run is left alone.
restart: $(READY)
	@.venv/bin/python -P -m nlroot.pipeline.execution.run_lock
	.venv/bin/snakemake --unlock
	@.venv/bin/nlroot run --cores $(CORES) --rerun-incomplete

pdf: $(READY)
	@.venv/bin/nlroot run --cores $(CORES) results/report.pdf

# Refreshes the committed record and the docs' numbers from a full run with all the data.
record: $(READY)
	@.venv/bin/nlroot run --cores $(CORES) --config scale=1
	.venv/bin/python -m nlroot.pipeline.refresh_docs

bench: $(READY)
	$(ONE_THREAD) .venv/bin/python benchmarks/speed.py

size: $(READY)
	$(ONE_THREAD) .venv/bin/python benchmarks/size.py >docs/size.md.part
	mv docs/size.md.part docs/size.md

test: $(READY)
	$(ONE_THREAD) .venv/bin/pytest --numprocesses 2 --dist loadgroup --no-loadscope-reorder

# After an intended change to a table or an output. Read the diff before you commit it.
pins: $(READY)
	.venv/bin/python tests/helpers/pinning.py
	.venv/bin/python tests/helpers/detail_pinning.py
	.venv/bin/python tests/helpers/library_pinning.py

lint: $(READY)
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/lint-imports
	.venv/bin/mypy
	.venv/bin/snakemake --lint

$(READY): requirements.lock pyproject.toml
	$(PYTHON) bootstrap.py

# Needs uv. Pins that still satisfy pyproject.toml are kept.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock

docs: $(READY)
	.venv/bin/python -m nlroot.pipeline.refresh_docs lists
	NO_MKDOCS_2_WARNING=1 .venv/bin/mkdocs build --strict

# Needs Graphviz. Drawing the graph downloads nothing, but offline there would be no fetch rule in it.
rule-graph: $(READY)
	.venv/bin/snakemake --rulegraph --config offline=false >docs/rules.dot.part
	dot -Tsvg -Gbgcolor=white -o docs/rules.svg docs/rules.dot.part
	rm docs/rules.dot.part

prune: $(READY)
	@.venv/bin/nlroot prune

# Keeps the data and the environment.
clean:
	rm -rf results/* figures/* logs .snakemake
