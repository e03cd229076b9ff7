mkec_add_tests()
