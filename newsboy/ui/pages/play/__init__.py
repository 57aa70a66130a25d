"""Play: order round by round, then compare with the model's orders on the same demands.

Class games start here, in `class_game`. So `classroom` has the server's rooms, and `problem_json`
the form in which they store a problem. pages/room/ uses both.
"""
