"""How large a table, a simulation, a game and a class room may be."""

# The rows of a demand table in the editor or in a link.
MOST_TABLE_ROWS = 1000
# The periods of a simulation.
MOST_PERIODS = 1_000_000
FEWEST_ROUNDS = 3
MOST_ROUNDS = 100
LARGEST_SEED = 999_999_999
# The variants above the largest seed vary more.
LARGEST_VARIANT = 2 * LARGEST_SEED + 1
MOST_VARIANTS = 300  # In one set of homework.
LONGEST_STORY = 1000  # In characters.
MOST_LOCATIONS = 1000  # That pool their stock.

MOST_ROOMS = 500  # On one server.
MOST_PLAYERS = 300  # In one room.
LONGEST_NAME = 24  # In characters.
ROOM_DAYS = 7  # A room is deleted this long after it was opened.
MOST_GAMES = 6  # In one room.
MOST_QUESTIONS = 50  # In one room.
# The rows of a demand table in a room.
MOST_ROOM_VALUES = 5000
