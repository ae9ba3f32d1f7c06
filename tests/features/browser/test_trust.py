"""Vetting, blocking, and keeping an account one's own."""

import base64
import re
import time
import zipfile

from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from people import PASSWORD
from playwright.sync_api import expect

EVIDENCE = {"name": "Fund letter.txt", "mimeType": "text/plain", "buffer": b"To whom it may concern"}


def test_a_newcomer_is_vetted_and_a_producer_reads_their_profile_before_granting(person):
    mia = person().join("Mia Thornquist", "mia@example.com").verify("mia@example.com")
    mia.field("Add files").set_input_files(EVIDENCE)
    mia.apply("Investor", "I run a small fund.").sees("Fund letter.txt").go("/profile")
    mia.fill("Headline", "Backs first features").fill("About you", "Ten years at a bank.").fill("Links", "example.com")
    mia.press("Save")

    admin = person("Admin").go("/admin/approvals?kind=roles").awaits("Mia Thornquist")
    expect(admin.within("Mia")).to_contain_text(re.compile("small fund.*Verified.*Backs first features", re.DOTALL))
    with admin.page.expect_download() as download:
        admin.within("Mia").get_by_role("link", name="Fund letter.txt").click()
    assert download.value.path().read_bytes() == EVIDENCE["buffer"]
    admin.unfold("Ask for more", "Mia").fill("Your question", "Which films?", "Mia").press("Send the question", "Mia")

    mia.follow("Notifications").awaits("has a question").follow("has a question").sees("Which films?").audit()
    mia.fill("Your answer", "Two shorts.").press("Send my answer")
    admin.awaits("Two shorts.").sees("Fund letter.txt").press("Approve", beside="Mia")

    owner = person("Filmmaker").go("/projects/new").fill("Title", "Slack Water").fill("Budget", "1000")
    film = owner.fill("Description", "The tide did it.").press("Submit for review").page.url
    admin.go("/admin/approvals").awaits("Slack Water").press("Approve", beside="Slack Water")
    mia.go(film).press("Request access")
    owner.go(f"{film}/manage").awaits("Mia").sees("Investor, approved on", "Backs first features")
    owner.unfold("More about them").sees("Ten years at a bank.", "https://example.com").press("Grant access")
    mia.go(film).sees("The tide did it.")

    owner.go(f"{film}/manage").follow("Mia").unfold("Block").press("Yes, block them").sees("You have blocked them")
    with mia.refused_with(403):
        mia.fill("Amount", "5").press("Send the offer").sees("This is not available to you")
    with mia.refused_with(403):
        mia.follow("Ines Valdoria").press("Follow").sees("This is not available to you").does_not_see("has blocked")
    mia.page.get_by_role("link", name="Message", exact=True).click()
    with mia.refused_with(403):
        mia.fill("Message", "Why?").press("Send").sees("This is not available to you")
    owner.go("/settings/blocked").audit().press("Unblock", beside="Mia")
    mia.press("Send").sees("Why?")


def test_thirty_applications_are_decided_from_the_keyboard(person, server):
    ids = []
    for number in range(30):
        account = {"email": f"queue{number}@example.com", "password": PASSWORD, "fullname": f"Applicant {number:02}"}
        made = server.call("POST", "/auth-api/v1/registeruser", account)[1]
        ids.append(made["user"]["id"])
        application = {"targetType": "studio", "targetId": ids[-1]}
        server.call("POST", "/moderationadmin-api/v1/approvalrequests", application, made["accessToken"])
    admin = person("Admin").go("/admin/approvals?kind=roles").awaits("31 waiting")
    keyboard, card = admin.page.keyboard, admin.page.locator(".queue > li:focus")
    admin.page.get_by_role("link", name="Start at the first card").press("Enter")
    expect(card).to_contain_text("Wren Halloway")
    keyboard.press("j")

    for number in range(30):
        expect(card).to_contain_text(f"Applicant {number:02}")
        if number == 7:
            keyboard.type("nNot a studio")
            keyboard.press("Escape")
            keyboard.press("r")
        with admin.page.expect_navigation():
            keyboard.press("Enter" if number == 7 else "a")

    admin.sees("1 waiting", "Wren Halloway").follow("Rejected").sees("Applicant 07", "Not a studio")


def test_an_app_a_recovery_code_a_new_address_and_the_end_of_another_session(person):
    old, new = "eli@example.com", "eli.new@example.com"
    eli = person().join("Eli Marrowby", old).verify(old).go("/settings/security").follow("Set up an app")
    eli.fill("Your password", PASSWORD).press("Show the QR code").audit()
    app = TOTP(base64.b32decode(eli.page.locator("#secret").inner_text()), 6, SHA1(), 30)
    with eli.refused_with(403):
        eli.fill("Code", app.generate(time.time() - 600).decode()).press("Turn it on").sees("is wrong")
    expect(eli.page.get_by_role("img", name="QR code")).to_be_visible()
    eli.fill("Code", app.generate(time.time()).decode()).press("Turn it on").audit()
    recovery = eli.page.locator(".recovery-codes code").all_inner_texts()
    assert len(set(recovery)) == 10

    laptop = person().go("/settings/sessions").log_in(old).sees("authenticator app").audit()
    laptop.fill("Code", app.generate(time.time() + 30).decode()).press("Continue").sees("This one")
    laptop.go("about:blank")
    eli.unfold("Account menu").press("Log out").go("/settings/security").log_in(old)
    eli.fill("Code", recovery[0]).press("Continue").follow("Manage the app").sees("9 recovery codes")

    eli.go("/settings/security").follow("Change the address").fill("New address", new).fill("Your password", PASSWORD)
    eli.press("Send me a code").fill("Code", eli.code_for(new)).press("Change the address").sees(new)
    with eli.page.expect_download() as download:
        eli.page.get_by_role("link", name="Download my data").click()
    assert new in zipfile.ZipFile(download.value.path()).read("records/user.json").decode()

    eli.follow("Sessions").sees("Chrome on Linux").press("End it").sees("That session has ended").go("about:blank")
    laptop.go("/settings/sessions").sees("Log in")
    laptop.go(laptop.mail(old, r"http\S+/undo-email-change\S+")).fill("New password", "a better one")
    laptop.press("Undo the change").log_in(old, "a better one").go("/settings/security").sees(old, "Set up an app")
