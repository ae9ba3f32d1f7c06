"""A member's files."""

import pytest
from local import gif
from people import WithoutScript


def choose(who, folder, **files):
    for name, data in files.items():
        (folder / name).write_bytes(data)
    who.go("/settings/files").field("Files to upload").set_input_files([folder / name for name in files])
    return who


def test_a_large_file_goes_up_with_progress_and_comes_down_under_its_name(person, tmp_path):
    owner, reel = person("Investor"), bytes(range(251)) * 50_000
    choose(owner, tmp_path, **{"脚本 é.mov": reel, "Empty.txt": b""})

    with owner.refused_with(400):
        owner.page.get_by_role("button", name="Upload", exact=True).click()
        owner.sees("Uploaded 1 of 2.", "Empty.txt must not be empty.", "You are using 12 MB of 1 GB").audit()

    with owner.page.expect_download() as download:
        owner.page.get_by_role("link", name="脚本 é.mov").click()
    assert (download.value.suggested_filename, download.value.path().read_bytes() == reel) == ("脚本 é.mov", True)
    owner.unfold("Delete").press("Yes, delete it").sees("0 files.")


def test_without_scripts_a_public_picture_shows_and_a_page_does_not_run(person, tmp_path):
    owner, visitor = person("Studio", WithoutScript), person()
    choose(owner, tmp_path, **{"still.gif": gif(300), "page.html": b"<script>alert(1)</script>"})

    owner.tick("Public").press("Upload").sees("Uploaded.", "2 files.")

    link = {name: owner.page.get_by_role("link", name=name).get_attribute("href") for name in ["still", "page.html"]}
    assert visitor.page.request.get(link["still"]).headers["content-type"] == "image/gif"
    with pytest.raises(Exception, match="Download is starting"):
        visitor.go(link["page.html"])
