def test_the_index_leads_to_a_live_figure(learner):
    learner.open("reference").page.get_by_role("link", name="Figure 7, right").click()
    learner.hears("✓ A facet")
    learner.step("next").step("next").hears("c and d depend on p4 alone")
    assert learner.drawn("strands")["p4"] == "bad"
    learner.click("node", "c").hears("No facet")
    learner.go("Reference").tab("Notes on the paper")
    learner.page.get_by_role("link", name="See it live: Partition").click()
    learner.hears("the exception to 4.8")
