"""Holds the filter definition for OpusCleaner."""
