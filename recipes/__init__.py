"""Experiments and builds, each behind a Makefile target. They use the package, never the reverse."""
