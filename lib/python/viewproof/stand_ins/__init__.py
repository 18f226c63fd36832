"""Modules that scripts import, and that cannot run here as they are. A project's own module of the same name wins."""
