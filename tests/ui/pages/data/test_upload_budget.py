from newsboy.shop.limits import MOST_FILE_BYTES_HELD, MOST_MEMORY_FOR_UPLOADS
from newsboy.ui.pages.data.state import File, Upload
from newsboy.ui.pages.data.upload_budget import SERVER_IS_FULL, TOO_MANY_BYTES, UploadBudget

LARGE = bytes(20_000_000)
FILES_THAT_FIT = MOST_FILE_BYTES_HELD // len(LARGE)


class Server:
    def __init__(self):
        self.now = 0
        self.budget = UploadBudget(lambda: self.now)

    def visitor(self, name, kept_bytes=0):
        """One who has uploaded a large file, and whose page has taken it."""
        self.budget.admit(name, name, LARGE)
        arrival, upload = self.budget.arrival(name), Upload()
        upload.in_box[name] = File(name, arrival.data, arrival.refusal)
        upload.results.get("sales", None, lambda: "read")
        upload.keep("sales", kept_bytes)
        self.budget.note_use(upload)
        return upload


def refusal_of(upload):
    (file,) = upload.in_box.values()
    assert bool(file.data) != bool(file.refusal)
    return file.refusal


def still_has_results(upload):
    return upload.results.get("sales", None, lambda: "read again") == "read"


def test_one_visitor_cannot_send_more_than_the_limit_before_their_page_runs():
    budget = UploadBudget()
    for number in range(3):
        budget.admit("one", f"file {number}", LARGE)
    budget.admit("another", "theirs", LARGE)
    assert [budget.arrival(f"file {n}").refusal for n in range(3)] == ["", *[TOO_MANY_BYTES] * 2]
    assert budget.arrival("theirs").data == LARGE


def test_a_full_server_takes_a_file_again_once_a_visit_has_ended():
    server = Server()
    visitors = [server.visitor(f"{number}") for number in range(FILES_THAT_FIT)]
    assert not any(map(refusal_of, visitors))
    assert refusal_of(server.visitor("late")) == SERVER_IS_FULL
    visitors.pop()
    assert not refusal_of(server.visitor("later"))


def test_results_are_taken_back_from_the_longest_idle_and_never_from_the_busy():
    server, third = Server(), MOST_MEMORY_FOR_UPLOADS // 3
    first = server.visitor("first", third)
    server.now = 10
    second, new = server.visitor("second", third), server.visitor("new")
    assert not server.budget.start_step(new, third)
    server.now = 100
    assert server.budget.start_step(new, third)
    assert (still_has_results(first), still_has_results(second)) == (False, True)
    assert first.in_box and not first.is_lost


def test_files_are_taken_back_only_after_a_long_absence_and_the_typed_prices_stay():
    server = Server()
    visitors = [server.visitor(f"{number}") for number in range(FILES_THAT_FIT)]
    for upload in visitors:
        upload.typed["price"] = "4"
    server.now = 14 * 60
    assert refusal_of(server.visitor("early"))
    server.now = 16 * 60
    assert not refusal_of(server.visitor("late"))
    (gone,) = (upload for upload in visitors if upload.is_lost)
    assert (gone.file_bytes, gone.typed) == (0, {"price": "4"})
