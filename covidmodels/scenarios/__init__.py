"""Scenarios as people keep them: links, scenario files and tables."""
