"""Measures a cleaner against labelled text."""
