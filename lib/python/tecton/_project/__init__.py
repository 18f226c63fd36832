"""A project as a whole: loading it, its outline, its cases and its pytest fixtures."""
