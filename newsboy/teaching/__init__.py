"""A problem for students: `in_words`, as `exercises`, and as a `game`."""
