"""A script, from its upload to a stranger's screen and back out of it."""

from local import pdf, wait_for
from people import PASSWORD, Person, WithoutScript
from playwright.sync_api import expect

SWIPE = """(sheet, across) => {
    const at = (clientX) => [new Touch({ identifier: 1, target: sheet, clientX, clientY: 300 })];
    sheet.dispatchEvent(new TouchEvent("touchstart", { touches: at(200) }));
    sheet.dispatchEvent(new TouchEvent("touchend", { changedTouches: at(200 + across) }));
}"""


class Reader(Person):
    def is_at(self, page):
        picture = self.page.get_by_role("img", name=f"Page {page} of")
        expect(picture).to_be_visible()
        wait_for(lambda: picture.evaluate("image => image.complete && image.naturalWidth > 1000"), 30)
        return self

    def key(self, name):
        self.page.keyboard.press(name)
        return self


def upload(owner, file, data):
    file.write_bytes(data)
    owner.field("File").set_input_files(file)
    owner.page.get_by_role("button", name="Upload", exact=True).click()
    return owner.sees(f"Uploaded {file.name}")


def test_a_stranger_is_invited_reads_three_pages_and_is_shut_out(person, tmp_path):
    producer, stranger, address = person("Studio"), person(kind=Reader), "stranger@example.com"
    producer.go("/projects").follow("Glasshouse").follow("Documents")
    upload(producer, tmp_path / "Shooting script.pdf", pdf(6)).sees("Ready", "6 pages").audit()
    producer.follow("Terms").fill("Your terms", "Tell nobody.").press("Set the terms")
    producer.follow("Invitations").fill("Their email address", address).press("Send the invitation")

    stranger.go(stranger.mail(address, r"/invitations/[\w-]+")).follow("Join AuteurLabb").fill("Name", "ليلى 李")
    stranger.fill("Email address", address).fill("Password", PASSWORD).press("Create my account")
    stranger.fill("Code", stranger.mail(address, r"(?<=secretCode=)\d{6}")).press("Accept the invitation")
    stranger.sees("You now have access").follow("Shooting script").sees("will see which pages", "Tell nobody.")
    stranger.fill("Your full name", "Layla Li").press("Accept and continue").is_at(1).key("ArrowRight").is_at(2)
    with stranger.page.expect_response("**/pages/5?prefetch=true"):
        stranger.key("ArrowRight").is_at(3)

    producer.follow("Readers").sees("ليلى 李", "3 of 6").audit()
    bars = producer.page.locator(".page-chart title").all_text_contents()
    assert [bar.split(":")[0] for bar in bars] == ["Page 1", "Page 2", "Page 3"]
    producer.follow("Access and offers").awaits("Has access").unfold("Revoke").press("Yes, revoke it")

    # The browser has page 4 already, and must not show it.
    stranger.key("ArrowRight").sees("This document is not available")
    assert stranger.errors and all("status of 404" in error for error in stranger.errors)
    stranger.errors.clear()
    producer.follow("Readers").sees("3 of 6")


def test_on_a_phone_a_reader_swipes_zooms_jumps_and_comes_back(person):
    reader = person("Investor", Reader)
    reader.page.set_viewport_size({"width": 375, "height": 700})
    reader.go("/projects").follow("The Salt Orchard").follow("Screenplay").fill("Your full name", "Rafael")
    reader.press("Accept and continue").is_at(1)
    sheet = reader.page.get_by_role("group", name="The page")

    sheet.evaluate(SWIPE, -120)
    reader.is_at(2).unfold("The text of this page").sees("EXT. ORCHARD - DAWN")
    reader.page.get_by_role("button", name="Zoom in").click()
    assert sheet.locator("img").bounding_box()["width"] == 525
    reader.page.get_by_role("spinbutton", name="Page").fill("4")
    reader.key("Enter").is_at(4).sees("EXT. SEA WALL")

    reader.follow("The Salt Orchard").follow("Screenplay").is_at(4).key("Home").is_at(1)
    plain = person("Investor", WithoutScript).go(reader.page.url).follow("Next page")
    expect(plain.page.get_by_role("img", name="Page 2 of 4")).to_be_visible()


def test_an_owner_replaces_a_document_and_is_told_why_a_file_fails(person, tmp_path):
    owner = person("Filmmaker").go("/projects").follow("The Salt Orchard").follow("Documents")
    upload(owner, tmp_path / "half.pdf", pdf(6)[:900]).sees("This PDF is cut off")

    owner.field("It is").select_option(label="A new version of Pitch deck")
    upload(owner, tmp_path / "Deck two.pdf", pdf(1)).sees("Earlier versions")

    expect(owner.within("Deck two.pdf")).to_contain_text("Any member")
