subdir('depth')
