import os
import tempfile

# Pages that run in process must not open rooms in the user's own data folder.
_SCRATCH = tempfile.TemporaryDirectory()
os.environ["NEWSBOY_DATA"] = _SCRATCH.name
