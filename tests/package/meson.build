test('installer', find_program('installer-test'), timeout: 300)
