"""Training, which needs the `train` extra. The corpus readers need nothing."""
