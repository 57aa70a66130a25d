"""What the pages share of class rooms. Play and Explore open one, and the room's own page runs it.

`hosting` has this server's rooms, and `problem_json` the form in which they store a problem. The
`invitation` gets a class in, `waking` keeps its pages in step, and `guesses` exports its answers.
"""
