"""What Newsboy adds to Streamlit's web server, when it is started through asgi.py."""
