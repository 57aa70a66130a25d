"""Play: order round by round, then compare with the model's orders on the same demands."""
