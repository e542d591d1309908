"""What the detectors see of a sentence, one module a family of features."""
