"""The one place that turns the detectors' scores into removals."""
