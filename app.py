from newsboy.ui.shell import frame

frame.run("explore")  # The page is newsboy/ui/explore/page.py.
