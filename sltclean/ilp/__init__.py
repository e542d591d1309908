"""Georgila's integer linear program for decoding, its pattern rules, and her two other classifiers."""
