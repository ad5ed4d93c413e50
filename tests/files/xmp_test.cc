#include "files/tags/xmp.h"

#include <gmock/gmock.h>

#include <string>

#include "files/write/result_tags.h"
#include "tests/files/photos.h"

namespace phasor::test {
namespace {

namespace xmp = files::xmp;

xmp::Node tree_of(const std::string& packet) {
  xmp::Node root;
  EXPECT_TRUE(add_packet(root, packet)) << packet;
  return root;
}

/// Of a picture of 200 by 100 pixels.
xmp::Node carried_over(const std::string& packet, int orientation = 1, int growth = 0) {
  const auto turn = files::Orientation::numbered(orientation);
  const Size upright = turn(Size{200, 100});
  files::Metadata metadata;
  metadata.xmp = {files::Contents::of(packet)};
  return tree_of(result_xmp(metadata,
                            {{200, 100}, turn, {upright.x + 2 * growth, upright.y + 2 * growth}},
                            [](const std::string& warning) { ADD_FAILURE() << warning; }));
}

std::string texts(const xmp::Node& root, std::string_view space,
                  std::initializer_list<const char*> names) {
  std::string all;
  for (const char* name : names) all.append(text_of(root.find({space, name}))) += ' ';
  return all;
}

TEST(Xmp, KeepsTextAndNamespacesWhateverThePrefixes) {
  const xmp::Node root = carried_over(
      xmp_packet("xmlns:a='urn:one' a:x='1 &lt; 2&#10;\"'",
                 "<a:x xmlns:a='urn:two'>é &amp; <![CDATA[<b>]]></a:x><y xmlns='urn:three'>3</y>"
                 "<a:y>4</a:y><b:z>5</b:z>"));
  EXPECT_EQ(texts(root, "urn:one", {"x", "y"}), "1 < 2\n\" 4 ");
  EXPECT_EQ(texts(root, "urn:two", {"x"}) + texts(root, "urn:three", {"y"}), "é & <b> 3 ");
  EXPECT_THAT(to_xml(root), testing::HasSubstr("<b:z>5<"));
}

TEST(Xmp, RefusesAnUndeclaredPrefixThatCouldNotBeWritten) {
  xmp::Node root;
  EXPECT_FALSE(add_packet(root, xmp_packet(std::string(250, 'a') + ":x='1'")));
}

TEST(Xmp, IsReadInUtf16AndLatin1) {
  std::string latin = xmp_packet("xmlns:a='urn:a' a:x='\xe9\1\xe9'");
  latin.erase(0, latin.find("<x:"));
  EXPECT_EQ(texts(tree_of(latin), "urn:a", {"x"}), "é é ");
  std::string wide;
  for (const char letter : latin) wide += {'\0', letter == '\1' ? ' ' : letter};
  EXPECT_EQ(texts(tree_of(wide), "urn:a", {"x"}), "é é ");
  EXPECT_EQ(texts(tree_of(wide.substr(1) + '\0'), "urn:a", {"x"}), "é é ");
}

TEST(Xmp, APropertyThatIsRepeatedIsKeptOnce) {
  EXPECT_EQ(tree_of(xmp_packet("xmlns:a='urn:a' a:x='3'", "<a:x>3</a:x>")).children.size(), 1);
  EXPECT_EQ(carried_over(xmp_packet("xmlns:a='urn:a' a:x='3' a:x='4'")).children.size(), 2);
}

TEST(Xmp, PreviewsAreKnownByNamespaceOrContent) {
  const xmp::Node root = carried_over(xmp_packet(
      "xmlns:GImage='urn:mine' GImage:Data='kept' xmlns:q='http://ns.google.com/photos/1.0/image/' "
      "q:Data='sharp' xmlns:v='urn:vendor'",
      "<v:Pages><rdf:Seq><rdf:li v:image='/9j/4AAQ'/></rdf:Seq></v:Pages>"));
  ASSERT_EQ(root.children.size(), 1);
  EXPECT_EQ(root.children[0].text, "kept");
}

TEST(Xmp, RegionsMoveWithThePicture) {
  constexpr const char* kDimensions = "http://ns.adobe.com/xap/1.0/sType/Dimensions#";
  constexpr const char* kIptc = "http://iptc.org/std/Iptc4xmpExt/2008-02-29";
  constexpr const char* kWindows = "http://ns.microsoft.com/photo/1.2/t/Region#";
  const std::string packet = xmp_packet(
      "xmlns:r='http://www.metadataworkinggroup.com/schemas/regions/' xmlns:a='" +
          std::string(xmp::kArea) + "' xmlns:d='" + kDimensions + "' xmlns:i='" + kIptc +
          "/' xmlns:m='" + kWindows + "' m:Rectangle='0.1, 0.2, 0.3, 0.4'",
      "<r:Regions rdf:parseType='Resource'><r:AppliedToDimensions d:w='200' d:h='100'/>"
      "<r:Area a:x='0.25' a:y='0.4' a:w='0.1' a:h='0.2'/></r:Regions>"
      "<i:RegionBoundary i:rbUnit='pixel' i:rbX='20' i:rbY='10' i:rbW='50' i:rbH='30'/>");

  const xmp::Node turned = carried_over(packet, 6);  // A quarter to the right.
  EXPECT_EQ(texts(turned, xmp::kArea, {"x", "y", "w", "h"}), "0.6 0.25 0.2 0.1 ");
  EXPECT_EQ(texts(turned, kDimensions, {"w", "h"}), "100 200 ");
  EXPECT_EQ(texts(turned, kWindows, {"Rectangle"}), "0.4, 0.1, 0.4, 0.3 ");
  EXPECT_EQ(texts(turned, kIptc, {"rbX", "rbY", "rbW", "rbH"}), "60 20 30 50 ");

  const xmp::Node grown = carried_over(packet, 1, 50);
  EXPECT_EQ(texts(grown, xmp::kArea, {"x", "y", "h"}), "0.333333 0.45 0.1 ");
  EXPECT_EQ(texts(grown, kIptc, {"rbX", "rbY", "rbW"}), "70 60 50 ");
}

}  // namespace
}  // namespace phasor::test
