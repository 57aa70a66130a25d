"""What a visitor has entered, and the link that holds it. Nothing here knows Streamlit."""
