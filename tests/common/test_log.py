import re
import subprocess
import sys

from tests.helpers.problems import ROOT


def test_a_lasting_fault_is_printed_once_with_its_time():
    script = """from newsboy.common.log import LOG, log_to_console
log_to_console()
for fault in ["full", "full", "locked", "full"]:
    LOG.error("The disk is %s", fault)"""
    log = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    lines = re.findall(r"(?m)^\d{4}-.* ERROR newsboy: The disk is (\w+)$", log.stderr)
    assert lines == ["full", "locked"]
