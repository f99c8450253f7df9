"""The result cache, the worker pool and long jobs."""
