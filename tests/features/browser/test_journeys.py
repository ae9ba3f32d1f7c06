"""What people come to do, through the pages alone."""

import re
import struct
import threading
import zlib

import pytest
from people import PASSWORD, AtAKeyboard, Person, WithoutScript
from playwright.sync_api import expect


@pytest.mark.parametrize("kind", [Person, AtAKeyboard, WithoutScript])
def test_the_main_job(person, kind):
    tag = kind.__name__
    film, director, backer = f"The Last Ferry {tag}", f"Noa {tag}", f"Rui {tag}"
    noa = person(kind=kind).join(director, f"noa.{tag}@example.com")
    rui = person(kind=kind).join(backer, f"rui.{tag}@example.com")
    noa.verify(f"noa.{tag}@example.com").apply("Filmmaker").sees("In review")
    rui.verify(f"rui.{tag}@example.com").apply("Investor")
    admin = person("Admin", kind).follow("Admin").follow("Applications to review")
    for applicant in [director, backer]:
        admin.awaits(applicant).press("Approve", beside=applicant).sees("Approved.")

    noa.go("/").follow("Submit a project").fill("Title", film).fill("Synopsis", "One more crossing.").tick("Drama")
    noa.fill("Budget", "$400,000").fill("Funding goal", "300000").fill("Description", "The pilot is the ghost.")
    noa.press("Submit for review").sees("In review", "$400,000")
    admin.follow("Projects").awaits(film).sees("The pilot is the ghost.")
    admin.fill("A note to them", "Lovely.", beside=film).press("Approve", beside=film)

    rui.follow("Films").awaits(film).follow(film).sees("One more crossing.").does_not_see("the ghost")
    rui.fill("A note to the owner", "May I read on?").press("Request access").sees("Requested")
    noa.follow("My projects").awaits("Answer 1 request").follow("Answer 1 request").sees("Lovely.", "May I read on?")
    noa.press("Grant access").sees("Has access")
    rui.follow("Notifications").awaits(film).follow(film).sees("The pilot is the ghost.")
    rui.fill("Amount", "150,000.50").press("Send the offer").sees("Your offer of $150,000.50")
    noa.awaits("$150,000.50").unfold("Accept").press("Yes, accept $150,000.50")

    noa.sees("$150,000.50 raised of $300,000", "50%")
    rui.follow("Pipeline").sees(film, "Has access", "Accepted")


def test_a_conversation_goes_on_by_itself_until_a_report_ends_it(person):
    ida, oz = person().join("Ida Larkspur", "ida@example.com"), person().join("Oz Quennell", "oz@example.com")
    oz.go("/people?q=ida+lark").awaits("Ida Larkspur")
    oz.follow("Messages").follow("New message").fill("Message", "Is the role still open?").fill("To", "ida lark")
    oz.press(re.compile("^Ida Larkspur")).press("Send").sees("Is the role still open?")

    ida.follow("Messages").awaits("Oz Quennell").page.reload()
    expect(ida.page.locator("#unread")).to_have_text("1 unread")
    ida.follow("Oz Quennell").fill("Your message", "It is. Half a rep")
    oz.fill("Your message", "<img src=x onerror=alert(1)> Pay me first").page.get_by_role(
        "button", name="Send"
    ).dblclick()

    ida.sees("<img src=x onerror=alert(1)> Pay me first")
    expect(ida.field("Your message")).to_have_value("It is. Half a rep")
    ida.press("Send")
    oz.sees("It is. Half a rep")
    expect(oz.page.locator(".message")).to_have_count(3)
    expect(ida.page.locator("#unread")).to_be_empty()

    oz.unfold("Delete", "role still open").press("Yes, delete it", "role still open")
    expect(ida.page.locator(".bubble")).to_have_text([re.compile("Pay me first"), "It is. Half a rep"])
    ida.within("Pay me first").get_by_role("link", name="Report").click()
    ida.tick("Fraud").press("Send the report").sees("An admin will look")
    # He would be polling as his login ends, and Chromium may log that.
    oz.go("/projects")
    admin = person("Admin").go("/admin/reports").awaits("Pay me first")
    admin.field("Suspend the author", "Pay me first").check()
    admin.fill("Reason", "Asking for fees.", "Pay me first").press("Close the report", "Pay me first").sees("is closed")
    admin.follow("Suspensions").sees("Oz Quennell", "Asking for fees.")
    admin.follow("Audit log").sees("Review report")
    with oz.refused_with(403):
        oz.go("/messages").log_in("oz@example.com").sees("This account is suspended: Asking for fees.")


# How red a picture is in its middle and in a corner, and its size.
MEASURE = """async source => {
    const picture = await createImageBitmap(await (await fetch(source)).blob());
    const { width, height } = picture, canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas.drawImage(picture, 0, 0);
    const red = (x, y) => canvas.getImageData(x, y, 1, 1).data[0];
    return [red(width / 2, height / 2), red(2, 2), width, height];
}"""


def png(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = (b"\0" + b"\xb2\x3a\x16" * width) * height
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


@pytest.mark.parametrize(("kind", "size"), [(Person, [512, 512]), (WithoutScript, [600, 900])])
def test_a_picture_is_cropped_and_uploaded(person, kind, size):
    studio = person("Studio", kind).go("/profile").follow("Choose a picture")
    studio.field("Picture").set_input_files({"name": "me.png", "mimeType": "image/png", "buffer": png(600, 900)})
    if kind is Person:
        expect(studio.page.locator("cropper-selection")).to_be_visible()
        studio.audit().page.wait_for_function("() => document.querySelector('cropper-selection')?.x > 100")
        for key in ["-", "-"] + ["ArrowLeft", "ArrowUp"] * 30:
            studio.page.locator("#cropper").press(key)

    studio.press("Use this picture").sees("Your picture is saved")

    picture = studio.page.locator("main .avatar img").get_attribute("src")
    middle, corner, *drawn = person().go("/").page.evaluate(MEASURE, picture)
    assert (drawn, middle, corner) == (size, pytest.approx(0xB2, abs=8), pytest.approx(0xB2, abs=8))
    studio.unfold("Remove it").press("Yes, remove it")
    assert studio.page.request.get(picture).status == 404


def test_an_address_is_verified_a_password_reset_and_a_second_factor_asked(person):
    address = "uma@example.com"
    uma = person().join("Uma Thistledown", address)
    uma.go(uma.mail(address, r"http\S+/confirm/email\S+")).press("Verify").sees("Verified")
    uma.tick("A code by email").page.locator("#factors-password").fill(PASSWORD)
    uma.press("Save the second factor").unfold("Account menu").press("Log out")

    uma.follow("Log in").follow("Forgot your password?").fill("Email address", address).press("Email me a code")
    uma.go(uma.mail(address, r"http\S+/confirm/password\S+")).fill("New password", "a better one")
    uma.press("Set the password").sees("Your password is set")

    with uma.refused_with(401):
        uma.go("/pipeline").log_in(address)
    expect(uma.field("Password")).to_have_accessible_description("The email address or the password is wrong.")
    expect(uma.field("Email address")).to_have_value(address)
    uma.log_in(address, "a better one").sees("One more step").audit()
    uma.fill("Code", uma.code_for(address)).press("Continue").sees("Pipeline")


def test_a_form_outlives_the_login_that_it_was_typed_under(person):
    ines = person("Filmmaker").go("/projects/new")
    ines.fill("Title", "Second Wind").fill("Budget", "1.500").fill("Description", "\nTwo lines\nof it")
    ines.page.context.clear_cookies()

    ines.press("Submit for review").sees("Your login has ended").press("Filmmaker").audit()
    with ines.refused_with(400):
        ines.press("Send it now")

    expect(ines.field("Budget")).to_be_focused()
    expect(ines.field("Budget")).to_have_accessible_description(re.compile("^Budget must have at most two decimals"))
    expect(ines.field("Description")).to_have_value("\nTwo lines\nof it")
    ines.audit().fill("Budget", "1,500").press("Submit for review").sees("Second Wind", "$1,500")


def test_enter_in_a_field_does_not_send_an_announcement(person):
    admin = person("Admin").go("/admin/announcements").fill("Text", "On Friday.").fill("Title", "Festival")

    admin.field("Title").press("Enter")

    person("Admin").go("/admin/announcements").sees("Nothing has been announced")
    admin.unfold("Send to everyone").press("Yes, send it").sees("going out to every member", "On Friday.")


def test_the_directory_follows_what_is_typed_and_keeps_it_in_the_address(person):
    visitor = person().go("/projects")
    titles = visitor.page.locator(".film > a")

    visitor.field("Search").press_sequentially("salt orch")
    expect(titles).to_have_text(["The Salt Orchard"])
    # A click that an answer lands in the middle of is lost.
    expect(visitor.fill("Search", "").page).not_to_have_url(re.compile("q="))
    expect(visitor.tick("Comedy").page).to_have_url(re.compile("Comedy"))
    visitor.tick("Documentary")
    expect(titles).to_have_count(5)
    visitor.field("Budget").select_option("under100k")
    expect(titles).to_have_count(3)
    visitor.field("Sort by").select_option("budget-low")

    cheapest = ["Les Abeilles d'Été", "Eleven Kinds of Rain", "Night Bus to Nowhere in Particular"]
    expect(titles).to_have_text(cheapest)
    query = sorted(visitor.page.url.split("?")[1].split("&"))
    assert query == ["budgetBand=under100k", "genre=Comedy", "genre=Documentary", "sort=budget-low"]
    visitor.page.reload()
    expect(titles).to_have_text(cheapest)


def test_the_assistant_streams_shows_its_tools_and_writes_only_what_is_approved(person, server, model):
    film = server.call("GET", "/bff-api/filmProject/list?q=glasshouse")[1]["items"][0]["id"]
    is_read, investor = threading.Event(), person("Investor").follow("Assistant")
    model += [
        ["Looking <b>now</b>", is_read, ("searchProjects", {"q": "glass"})],
        [
            ("showBusinessApiGalleryInFrontEnd", {"apiName": "listFilmProjects", "queryParams": {"genre": "horror"}}),
            ("showBusinessApiListInFrontEnd", {"apiName": "listInvestmentOffers"}),
            ("showQrCode", {"value": "https://example.com", "title": "Scan me"}),
            ("createBookmark", {"projectId": film}),
        ],
        ["**Found** it. ![x](https://evil.example/x.png) <script>alert(1)</script> [go](javascript:alert(1))"],
    ]

    investor.fill("Your question", "Any plant films?").page.get_by_role("button", name="Ask").click()
    investor.sees("Looking <b>now</b>")
    is_read.set()

    expect(investor.page.locator(".markdown strong")).to_have_text("Found")
    investor.sees("Search projects", "$12,500,000", "$750,000", "Scan me", "Needs your approval", "<script>").audit()
    expect(investor.page.locator(".markdown :is(img, script, a, b)")).to_have_count(0)
    expect(investor.page.locator(".proposal a")).to_have_text("Glasshouse")
    person("Investor").go("/pipeline").does_not_see("Glasshouse")
    investor.press("Approve").follow("Pipeline").sees("Glasshouse")

    model.append(["Without *script* too."])
    person("Investor", WithoutScript).go("/assistant").fill("Your question", "Hello").press("Ask").sees("script too")
