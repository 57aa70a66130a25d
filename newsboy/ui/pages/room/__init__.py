"""A class game: the host's `projector` and each `player`'s phone, at one address.

While the class is asked a question, a phone is `guessing`, and the host has it on Explore.

Start at `page`. What other pages need of a room is in ui/classroom/.
"""
