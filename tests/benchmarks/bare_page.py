"""The least that a page like Explore can cost: 7 sliders, 3 metrics, 3 charts of three lines."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

labels = ["Price, R", "Cost, C", "Surplus cost, H", "Target profit, T", "Mean", "Low", "High"]
values = [st.sidebar.slider(label, 0.0, 100.0, 25.0) for label in labels]
x = np.linspace(0, 10, 400)
for n, column in enumerate(st.columns(3)):
    column.metric(f"Metric {n}", f"{sum(values) + n:.4f}")
    lines = [{"type": "scatter", "x": x, "y": np.sin(x + k + sum(values))} for k in range(3)]
    column.plotly_chart(go.Figure({"data": lines}), key=f"chart-{n}", height=350)
