"""The model store, and the shipped models."""
