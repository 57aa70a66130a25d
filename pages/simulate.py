from newsboy.ui.shell import frame

frame.run("simulate")  # The page is newsboy/ui/simulate/page.py.
