"""All that leans on an undocumented part of Streamlit or Starlette.

Each hook says what breaks without it, and has a test in tests/browser/test_internals.py. The markup
that the styles lean on is in internals.css.
"""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Self

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit import delta_generator, runtime
from streamlit.components.v1.custom_component import CustomComponent
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequestType
from streamlit.runtime.scriptrunner_utils.script_run_context import ThreadState, get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFileRec

# Without this, any upload over 1 MB passes through a temporary file, so a shop's sales touch the
# server's disk.
MultiPartParser.spool_max_size = 2 * st.get_option("server.maxUploadSize") * 2**20
# Without this, the first page looks up every loaded module on disk, to learn that it does not run
# at a Python prompt. A cold start then misses its limit in docs/speed.md.
delta_generator._use_warning_has_been_displayed = True


def divert_uploads(receive: Callable[[str, str, bytes], None]) -> None:
    """Hand each upload's session, id and bytes to `receive`. Streamlit keeps only its name.

    Without this, Streamlit would hold every upload until its session ends, however many there are
    and whether or not the page has room for them.
    """
    add_file = MemoryUploadedFileManager.add_file

    def add_name(self: MemoryUploadedFileManager, session_id: str, file: UploadedFileRec) -> None:
        receive(session_id, file.file_id, file.data)
        add_file(self, session_id, file._replace(data=b""))

    MemoryUploadedFileManager.add_file = add_name  # type: ignore[method-assign]


def serve_folder(name: str, folder: Path) -> str:
    """Serve a folder's files, and return its address relative to the app.

    Without this there are no figures, as Plotly.js could not be fetched. A v2 component serves
    files only from an installed package, which a clone is not.
    """
    component = CustomComponent(f"newsboy-{name}", str(folder))
    runtime.get_instance().component_registry.register_component(component)
    return f"component/{component.name}/"


@st.fragment(run_every=7 * 24 * 3600)
def rerun_on_reconnecting() -> None:
    """Streamlit reruns a page after a lost connection only if the page has a timer.

    Without this, the page would go on showing a visit that the server has forgotten.
    """


def has_newer_request() -> bool:
    """Whether this visitor's browser has asked for another run, which waits for this one to end.

    Without this, the release of a slider would wait for the frames that are still being made.
    """
    requests = (context := get_script_run_ctx()) and context.script_requests
    return bool(requests and requests._state is not ScriptRequestType.CONTINUE)


class Waker(NamedTuple):
    """Reruns one visitor's fragment from any thread, as the timer in their browser would.

    Without this, a class would see each reveal up to a minute late, or its phones would have to
    poll, which fills the server.
    """

    session: str
    request: BackMsg

    @classmethod
    def of_this_fragment(cls) -> Self | None:
        if not (runtime.exists() and (context := get_script_run_ctx())):
            return None
        state = ClientState(
            query_string=context.query_string,
            page_script_hash=context.page_script_hash,
            context_info=context.context_info,
            fragment_id=ThreadState.get().fragment_id or "",
            is_auto_rerun=True,
        )
        return cls(context.session_id, BackMsg(rerun_script=state))

    @property
    def is_shown(self) -> bool:
        """False once the visitor has lost their connection, or has left for another page."""
        # A page that runs in process, as in the tests, has no sessions.
        sessions = runtime.exists() and getattr(runtime.get_instance(), "_session_mgr", None)
        found = sessions.get_active_session_info(self.session) if sessions else None
        return bool(found and found.session.has_fragment(self.request.rerun_script.fragment_id))

    def wake(self) -> None:
        server = runtime.get_instance()
        loop = server._get_async_objs().eventloop
        loop.call_soon_threadsafe(server.handle_backmsg, self.session, self.request)
