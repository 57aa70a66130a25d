from newsboy.ui.shell import frame

frame.run_alone("room", "Class game")  # The page is newsboy/ui/room/page.py.
