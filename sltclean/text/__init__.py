"""From bytes to words with their places, and from removals to cuts."""
