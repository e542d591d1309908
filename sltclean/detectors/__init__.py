"""Detectors give each word a probability for each class; decoders turn those into spans."""
