"""Linear and integer programs, modelled in PuLP and solved by HiGHS."""
