import pytest


def pytest_addoption(parser):
    parser.addoption("--forbid-skips", action="store_true", help="Count a skipped test as a failure, as CI does.")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and item.config.getoption("--forbid-skips"):
        report.outcome, report.longrepr = "failed", f"Skipped, which is not allowed here: {report.longrepr}"
    return report
