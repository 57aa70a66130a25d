"""What the pages share: the frame, the sidebar, the link, and the wording of results."""

import gc

# Streamlit's own objects live as long as the server. Frozen, they no longer make each full
# collection stall every visitor, the first one included.
gc.freeze()
