from solvers.compiled import cache_folder


def sources(folder, callee):
    folder.mkdir(parents=True)
    (folder / "caller.py").write_text("from callee import answer")
    (folder / "callee.py").write_text(callee)
    return folder


def test_the_cache_follows_the_content_of_every_file_and_not_its_place(tmp_path, monkeypatch):
    monkeypatch.setenv("CASHOPS_CACHE_DIR", str(tmp_path / "cache"))
    first, copy, edited = (
        cache_folder(sources(tmp_path / place / "kernel", callee))
        for place, callee in [("a", "answer = 1"), ("b", "answer = 1"), ("c", "answer = 2")]
    )
    assert first == copy != edited
    assert first.parent == tmp_path / "cache"


def test_a_cache_folder_that_cannot_be_written_gives_way_to_a_private_one(tmp_path, monkeypatch):
    (tmp_path / "a file").touch()
    monkeypatch.setenv("CASHOPS_CACHE_DIR", str(tmp_path / "a file" / "cache"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    folder = cache_folder(sources(tmp_path / "kernel", "answer = 1"))
    assert (folder.parent, folder.stat().st_mode & 0o777) == (tmp_path, 0o700)
