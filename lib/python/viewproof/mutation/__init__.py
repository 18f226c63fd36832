"""Reads the project's code for lib/mutation and lib/suggest, and runs it with one edit."""
