"""The few names of this package that feature repositories import."""
