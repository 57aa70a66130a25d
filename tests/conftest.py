import os
import tempfile
from functools import cache

from streamlit.components.v2 import manifest_scanner

# Pages that run in process must not open rooms in the user's own data folder.
_SCRATCH = tempfile.TemporaryDirectory()
os.environ["NEWSBOY_DATA"] = _SCRATCH.name

# Each AppTest would search every installed package for components, which takes longer than a page.
manifest_scanner.scan_component_manifests = cache(manifest_scanner.scan_component_manifests)
