"""Tests look up a jar's path here, to configure a Spark session of their own. Nothing reads the jar."""
