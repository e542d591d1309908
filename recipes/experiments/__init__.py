"""One experiment a file, each behind a Makefile target."""
