design_discs = executable('design-discs', 'design_discs.cc', dependencies: kernel_dep)
run_target('discs', command: [design_discs, files('../src/kernel/discs.inc')])
