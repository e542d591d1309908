"""Training the transformer, which needs the extra `train-neural`."""
