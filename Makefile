PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
# pip compiles nothing, which halves its time: Python keeps the bytecode of what is really used.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint bench fuzz constraints

demo: $(READY)
	rm -rf build/demo
	$(BIN)/grader init build/demo
	$(BIN)/grader grade build/demo/exam.yaml build/demo/answers.csv --out build/demo/marks

test: $(READY)
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python benchmarks/marking.py
	$(BIN)/python benchmarks/slowest.py
	$(BIN)/python benchmarks/classes.py
	$(BIN)/python benchmarks/workers.py
	$(BIN)/python benchmarks/guessing.py
	$(BIN)/python benchmarks/chain.py
	$(BIN)/python benchmarks/reviews.py
	$(BIN)/python benchmarks/sheets.py
	$(BIN)/python benchmarks/scanning.py
	$(BIN)/python benchmarks/handwriting.py
	$(BIN)/python benchmarks/autograding.py
	$(BIN)/python benchmarks/serving.py

SECONDS ?= 300
fuzz: $(READY)
	$(BIN)/pip install --quiet atheris
	for target in answers formulas exercises files; do $(BIN)/python fuzz/run.py $$target $(SECONDS) || exit 1; done
	$(BIN)/python fuzz/limits.py

# Moves every development dependency to its newest version.
constraints:
	rm -rf .venv
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.[all,dev]'
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --constraint constraints.txt --editable '.[all,dev]'
	touch $@
