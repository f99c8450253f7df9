"""Speed and load measurements. Run them all with `python -m benchmarks`."""
