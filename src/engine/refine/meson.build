engine_sources += files('cache.cc', 'refine.cc', 'upsample.cc', 'vote.cc')
