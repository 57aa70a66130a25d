"""A class game: the host's `projector` and each `player`'s phone, at one address.

Start at `page`. A game is set up on Play, so that folder has the server's rooms, in `classroom`,
and the form in which they store a problem, in `problem_json`.
"""
