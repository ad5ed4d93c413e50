# shellcheck shell=bash
# What the tests of both packages share.

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# A white square of 5 x 5 pixels on black.
draw_light() { convert xc:white -sample 5x5 -bordercolor black -border 58 -strip "PNG24:$1"; }

# The red of one pixel, from 0 to 255.
level() { convert "$1" -format "%[fx:round(255 * p{$2}.r)]" info:; }

# That light, spread over a disc of radius 20, is 2% as bright: 39 in sRGB. A Gaussian would have no
# plateau, and a box would light the corner.
expect_disc() {
  [[ -s $1 ]] || fail "$1 was not written"
  local point found
  for point in 60,60=39 74,60=39 60,46=39 86,60=0 78,78=0; do
    found=$(level "$1" "${point%=*}")
    ((found - ${point#*=} <= 1 && ${point#*=} - found <= 1)) ||
      fail "$1 has $found at ${point%=*}, not ${point#*=}"
  done
  echo "ok: ${1##*/}"
}
