"""What the ``ws28xx`` command does before any of its commands."""


def test_without_a_command_it_lists_them(ws28xx):
    done = ws28xx()
    assert (done.status, done.out) == (0, ws28xx("--help").out)
    assert all(f"    {name} " in done.out for name in ("run", "plan", "doctor", "check"))
