from newsboy.ui.shell import frame

frame.run("sensitivity")  # The page is newsboy/ui/sensitivity/page.py.
