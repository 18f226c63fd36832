"""Where feature tables were imported from before 0.4."""
