from newsboy.ui.shell import frame

frame.run("paper")  # The page is newsboy/ui/paper/page.py.
