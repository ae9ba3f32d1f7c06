"""A film in euros, from its first form to its first approved change."""

import re
import struct
import zlib

from playwright.sync_api import expect

TITLE = "The Ferryman's Ledger"


def poster(folder):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header, rows = struct.pack(">IIBBBBB", 600, 600, 8, 2, 0, 0, 0), (b"\0" + b"\x10\x60\x70" * 600) * 600
    chunks = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
    (folder / "poster.png").write_bytes(b"\x89PNG\r\n\x1a\n" + chunks)
    return folder / "poster.png"


def test_a_co_producer_revises_a_film_that_a_visitor_finds_throughout(person, tmp_path):
    producer, partner, admin, visitor = person("Filmmaker"), person("Studio"), person("Admin"), person()
    producer.go("/projects/new").fill("Title", TITLE).fill("Synopsis", "Teh last crossing.")
    producer.choose("Stage", "Post-production").fill("Countries", "Portugal, Iceland").audit().step("Next")
    producer.choose("Currency", "EUR · Euro").fill("Budget", "500,000")
    producer.fill("Source", "Atlantic fund").fill("Amount", "300,000").choose("Status", "Secured").audit()
    expect(producer.page.get_by_label("Preview of the teaser")).to_contain_text("with 300,000 EUR secured")

    producer.page.reload()
    producer.sees("We have put back what you typed").step("Submit for review")
    producer.fill("Description", "The butler did it.").press("Submit for review").sees("60% financed", "€200,000")
    producer.follow("Add a poster").field("A poster").set_input_files(poster(tmp_path))
    producer.press("Upload the poster").sees("In use").audit()
    producer.follow("Team").fill("Find a person", "Paper Lantern").press(re.compile("^Paper Lantern"))
    producer.tick("Editor").fill(r"Credit \(", "Co-producer").press("Send the invitation").sees("Invited").audit()
    admin.go("/admin/approvals").awaits("Atlantic fund").press("Approve", beside=TITLE)

    def visitor_reads(words):
        visitor.go("/projects?stage=postProduction&countries=IS").awaits(TITLE).follow(TITLE).sees(words)
        assert visitor.page.locator(".billboard img").evaluate("image => image.decode().then(() => image.naturalWidth)")
        visitor.does_not_see("Atlantic fund")

    visitor_reads("Teh last crossing.")
    partner.go("/my-projects").awaits(TITLE).audit().press("Accept").follow(TITLE).follow("Edit")
    partner.fill("Synopsis", "The last crossing.").press("Save").sees("Changes in review").unfold("See the changes")
    partner.audit()
    visitor_reads("Teh last crossing.")

    admin.go("/admin/approvals/revisions").awaits(TITLE).sees("Teh last crossing.", "The last crossing.").audit()
    admin.press("Approve", beside=TITLE)
    visitor_reads("The last crossing.")
    visitor.sees("Paper Lantern Pictures", "Co-producer").audit()
    assert producer.go("/projects/new").field("Title").input_value() == ""


def test_an_update_reaches_the_feed_of_someone_who_bookmarked_the_film(person):
    owner, fan = person("Filmmaker"), person("Studio")
    fan.go("/projects").follow("Les Abeilles").press("Bookmark")

    owner.go("/projects").follow("Les Abeilles").follow("All updates").fill("Title", "We have a festival")
    owner.fill("Text", "In May.").tick("Everyone").press("Post it").audit()

    fan.follow("Feed").awaits("We have a festival").sees("New film").does_not_see("has seen the cut").audit()
    person("Admin").go("/admin/rates").sees("1 EUR = 1.1 USD").audit()


def test_a_second_try_at_a_poster_takes_the_first_ones_room_in_the_quota(person, tmp_path):
    producer, puts = person("Filmmaker"), []

    def fail_the_first_put(route):
        if route.request.method == "PUT":
            puts.append(route.request.url.partition("?")[0])
            if len(puts) == 1:
                return route.fulfill(status=503)
        return route.fallback()

    producer.go("/projects/new").fill("Title", "Second Try").fill("Budget", "500,000")
    producer.fill("Description", "The butler did it.").press("Submit for review")
    producer.follow("Add a poster").field("A poster").set_input_files(poster(tmp_path))
    producer.page.route("**/*", fail_the_first_put)
    with producer.refused_with(503):
        producer.page.get_by_role("button", name="Upload the poster").click()
        producer.sees("The picture did not arrive")

    producer.press("Upload the poster").sees("In use")

    first, second = puts
    assert first == second
