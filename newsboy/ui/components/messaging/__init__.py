"""The messages from the browser to Python: sending, acknowledging and retrying.

Streamlit drops a component's event when the page switches, the connection breaks or the server
restarts. This unit makes sure that every edit still arrives, and that it is applied once.

1. **Sending** (outbox.js). A box, slider or figure hands an edit to the outbox. One message of
   edits is in flight at a time. Edits made meanwhile wait, and the newest for each key wins.
2. **Acknowledging** (inbox.py). Python applies a message, and puts its id in the data of the
   components that it draws next. The outbox then sends the edits that have waited.
3. **Retrying** (outbox.js). A message with no acknowledgement is sent again after 2 s, 4 s, and
   then every 8 s. The inbox ignores one that it has had already.

A message travels through the *channel*, an invisible component on every page (channel.py and
channel.js), and reruns the whole page. On Explore, one that holds only numbers goes through the
figures instead, which reruns only their fragment.
"""
