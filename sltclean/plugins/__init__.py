"""Adapters for other tools. Each module needs its tool installed."""
