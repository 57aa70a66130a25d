"""A class game: the host's projector and the players' phones, at one address."""
