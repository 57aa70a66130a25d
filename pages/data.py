from newsboy.ui.shell import frame

frame.run("data")  # The page is newsboy/ui/data/page.py.
