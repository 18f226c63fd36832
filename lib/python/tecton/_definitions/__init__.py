"""The objects that a feature repository declares, each of which describes itself in the neutral model."""
