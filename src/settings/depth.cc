// How a depth map was read, in words.
