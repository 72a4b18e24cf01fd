"""The benchmarks. Each runs as python -m bench.NAME DATA BUILD."""
