from playwright.sync_api import expect

SANDBOX = "allow-forms allow-modals allow-popups allow-same-origin allow-scripts allow-downloads"


def test_the_course_works_inside_a_sandboxed_frame(learner):
    learner.page.route("**/host-page", lambda route: route.fulfill(content_type="text/html", body=""))
    learner.page.goto(f"{learner.url}/host-page")
    learner.page.evaluate(
        "(options) => document.body.append(Object.assign(document.createElement('iframe'), options))",
        {"src": "/digraph?step=2", "sandbox": SANDBOX, "width": 1300, "height": 740},
    )
    frame = learner.page.frame_locator("iframe")
    narration = frame.locator('[data-part="narration"]')
    expect(narration).to_contain_text("The root a lies on p1")
    narration.click()
    learner.page.keyboard.press("ArrowRight")
    expect(narration).to_contain_text("The root a lies on p4")
    frame.get_by_role("button", name="Share").click()
    assert frame.get_by_label("Share link").input_value().startswith(f"{learner.url}/digraph?share=1.")
    with learner.page.expect_download() as waiting:
        frame.get_by_role("button", name="PNG").click()
    assert waiting.value.path().read_bytes().startswith(b"\x89PNG")
