"""Fetches the public corpora at their pinned commits, and converts them."""
