"""The dashboard of app.py, on a server that is ready for a whole class: `streamlit run asgi.py`."""

import streamlit as st
from starlette.middleware import Middleware

from newsboy.ui.server.compression import CompressOnce
from newsboy.ui.server.launch import open_in_browser

app = st.App("app.py", middleware=[Middleware(CompressOnce)], lifespan=open_in_browser)
