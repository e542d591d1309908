"""Prints the path of the filter definition."""

from pathlib import Path

print(Path(__file__).with_name("sltclean.json"))
