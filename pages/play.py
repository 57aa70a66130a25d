from newsboy.ui.shell import frame

frame.run("play")  # The page is newsboy/ui/play/page.py.
