#include "tests/files/photos.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfStdIO.h>
#include <glib.h>
#include <libheif/heif.h>
#include <png.h>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include "base/owners.h"

// After <cstdio>, which it needs.
#include <jpeglib.h>

namespace phasor::test {
namespace {

using namespace std::string_literals;

template <typename Sample>
std::vector<Sample> quantize(const Grey& grey) {
  std::vector<Sample> samples;
  for (int y = 0; y < grey.size.y; ++y) {
    for (int x = 0; x < grey.size.x; ++x) {
      samples.push_back(std::lround(grey.at(x, y) * static_cast<Sample>(-1)));
    }
  }
  return samples;
}

std::string big_endian(std::size_t number, int size) {
  std::string bytes;
  for (int i = size - 1; i >= 0; --i) bytes += static_cast<char>(number >> 8 * i);
  return bytes;
}

std::string with_segment(const std::string& jpeg, char marker, const std::string& body) {
  return jpeg.substr(0, 2) + '\xff' + marker + big_endian(body.size() + 2, 2) + body +
         jpeg.substr(2);
}

/// A TIFF header and a directory of one entry.
std::string directory(int tag, int type, std::size_t count, const std::string& value) {
  return "MM\0*"s + big_endian(8, 4) + big_endian(1, 2) + big_endian(tag, 2) + big_endian(type, 2) +
         big_endian(count, 4) + value + big_endian(0, 4);
}

std::string exif(int orientation) {
  return "Exif\0\0"s + directory(0x0112, 3, 1, big_endian(orientation << 16, 4));
}

std::string with_xmp(const std::string& jpeg, const std::string& xmp) {
  return with_segment(jpeg, '\xe1', "http://ns.adobe.com/xap/1.0/\0"s + xmp);
}

/// The extension is in small parts, which end up in reverse order.
std::string with_extended_xmp(std::string jpeg, const std::string& attributes,
                              const std::string& extension) {
  constexpr std::size_t kPart = 700;
  const std::string name(32, 'A');
  const std::string header =
      "http://ns.adobe.com/xmp/extension/\0"s + name + big_endian(extension.size(), 4);
  for (std::size_t offset = 0; offset < extension.size(); offset += kPart) {
    std::string part = header;
    part.append(big_endian(offset, 4)).append(extension, offset, kPart);
    jpeg = with_segment(jpeg, '\xe1', part);
  }
  return with_xmp(
      jpeg, xmp_packet(attributes + " xmlns:n='http://ns.adobe.com/xmp/note/' n:HasExtendedXMP='" +
                       name + "'"));
}

std::string base64(const std::string& bytes) {
  return Owned<char>(g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()))
      .get();
}

std::string google_space(const std::string& prefix, const std::string& path) {
  return " xmlns:" + prefix + "='http://ns.google.com/photos/" + path + "/' ";
}

void replace_all(std::string& text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

}  // namespace

std::string xmp_packet(const std::string& attributes, const std::string& elements) {
  return "<?xpacket begin='\xef\xbb\xbf'?><x:xmpmeta xmlns:x='adobe:ns:meta/'>"
         "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description " +
         attributes + ">" + elements + "</rdf:Description></rdf:RDF></x:xmpmeta>";
}

std::string grey_jpeg(const Grey& grey) {
  jpeg_compress_struct info = {};
  jpeg_error_mgr errors = {};
  info.err = jpeg_std_error(&errors);
  jpeg_create_compress(&info);
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&info, &bytes, &size);
  info.image_width = grey.size.x;
  info.image_height = grey.size.y;
  info.input_components = 1;
  info.in_color_space = JCS_GRAYSCALE;
  jpeg_set_defaults(&info);
  jpeg_set_quality(&info, 100, TRUE);
  jpeg_start_compress(&info, TRUE);
  std::vector<JSAMPLE> samples = quantize<JSAMPLE>(grey);
  for (int y = 0; y < grey.size.y; ++y) {
    JSAMPROW row = &samples[y * grey.size.x];
    jpeg_write_scanlines(&info, &row, 1);
  }
  jpeg_finish_compress(&info);
  jpeg_destroy_compress(&info);
  std::string file(bytes, bytes + size);
  std::free(bytes);
  return file;
}

std::string grey_png(const Grey& grey) {
  png_image image = {};
  image.version = PNG_IMAGE_VERSION;
  image.width = grey.size.x;
  image.height = grey.size.y;
  image.format = PNG_FORMAT_LINEAR_Y;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string file(size, 0);
  png_image_write_to_memory(&image, file.data(), &size, 0, quantize<std::uint16_t>(grey).data(), 0,
                            nullptr);
  return file.substr(0, size);
}

std::string with_orientation(const std::string& jpeg, int orientation) {
  return with_segment(jpeg, '\xe1', exif(orientation));
}

std::string with_appended(const std::string& jpeg, const std::vector<std::string>& pictures) {
  const std::size_t records = 16 * (pictures.size() + 1);
  std::string index = directory(0xb002, 7, records, big_endian(26, 4));
  // Offsets count from the index, which comes right after the photo's first two bytes.
  const std::size_t start = jpeg.size() - 2 + index.size() + records;
  index += std::string(16, 0);
  std::string tail;
  for (const std::string& picture : pictures) {
    index += big_endian(0, 4) + big_endian(picture.size(), 4) + big_endian(start + tail.size(), 4) +
             big_endian(0, 4);
    tail += picture;
  }
  return with_segment(jpeg, '\xe2', "MPF\0"s + index) + tail;
}

std::string apple_auxiliary(const Grey& grey, const std::string& type) {
  return with_xmp(grey_jpeg(grey), xmp_packet("xmlns:apdi='http://ns.apple.com/pixeldatainfo/1.0/'",
                                              "<apdi:AuxiliaryImageType>" + type +
                                                  "</apdi:AuxiliaryImageType>"
                                                  "<apdi:FloatMinValue>1</apdi:FloatMinValue>"
                                                  "<apdi:FloatMaxValue>4</apdi:FloatMaxValue>"));
}

std::string apple_matte(const Grey& grey) {
  return with_xmp(grey_jpeg(grey), xmp_packet("xmlns:apdi='http://ns.apple.com/pixeldatainfo/1.0/' "
                                              "apdi:AuxiliaryImageType='depth' "
                                              "apdi:AuxiliaryImageSubType='portraiteffectsmatte'"));
}

std::vector<std::string> with_gain_maps(const std::string& jpeg, const Grey& gains) {
  const std::string map = grey_jpeg(gains);
  std::string iso = "urn:iso:std:iso:ts:21496:-1\0\0\0\0\0\x40"s;
  for (const int number : {0, 3, 0, 3, 1, 0, 0}) iso += big_endian(number, 4) + big_endian(1, 4);
  const std::string adobes =
      xmp_packet("xmlns:g='http://ns.adobe.com/hdr-gain-map/1.0/' g:GainMapMax='3'",
                 "<g:Gamma><rdf:Seq><rdf:li>1</rdf:li><rdf:li>2</rdf:li><rdf:li>3</rdf:li>"
                 "</rdf:Seq></g:Gamma>");
  // The offsets are from the note's start, and from the Exif's.
  const std::string note = "Apple iOS\0\0\1MM"s +
                           directory(33, 10, 1, big_endian(32, 4)).substr(8) + big_endian(3, 4) +
                           big_endian(2, 4);
  const std::string tags = "Exif\0\0"s + directory(0x8769, 4, 1, big_endian(26, 4)) +
                           directory(0x927c, 7, note.size(), big_endian(44, 4)).substr(8) + note;
  return {with_appended(jpeg, {with_segment(map, '\xe2', iso)}),
          with_appended(jpeg, {with_xmp(map, adobes)}),
          with_appended(with_segment(jpeg, '\xe1', tags),
                        {apple_auxiliary(gains, "urn:com:apple:photo:2020:aux:hdrgainmap")})};
}

std::string with_gdepth(const std::string& jpeg, const GoogleDepth& depth) {
  const std::string space = google_space("GDepth", "1.0/depthmap");
  std::string data = space + "GDepth:Data='" + base64(depth.map) + "'";
  if (!depth.original.empty()) {
    data += google_space("GImage", "1.0/image") + "GImage:Data='" + base64(depth.original) + "'";
  }
  return with_extended_xmp(jpeg,
                           space + "GDepth:Format='" + depth.format +
                               "' GDepth:Near='1' GDepth:Far='4'" +
                               google_space("GFocus", "1.0/focus") +
                               "GFocus:FocalPointX='0.25' GFocus:FocalPointY='0.125'",
                           xmp_packet(data));
}

std::string with_dynamic_depth(const std::string& jpeg, const GoogleDepth& depth,
                               const std::string& gain_map) {
  const auto item = [](const std::string& uri, const std::string& file) {
    return "<rdf:li><Container:Item Item:Mime='image/"s +
           (file.starts_with('\x89') ? "png" : "jpeg") + "' Item:Length='" +
           std::to_string(file.size()) + "' Item:DataURI='" + uri + "'/></rdf:li>";
  };
  std::string items = item("primary_image", "");
  std::string camera = "<Camera:DepthMap DepthMap:Near='1' DepthMap:Far='4' DepthMap:Format='" +
                       depth.format +
                       "' DepthMap:DepthURI='android/depthmap' DepthMap:ItemSemantic='" +
                       depth.semantic + "' DepthMap:FocalTable='" +
                       base64({reinterpret_cast<const char*>(depth.focal_table.data()),
                               sizeof(float) * depth.focal_table.size()}) +
                       "'/>";
  if (!depth.original.empty()) {
    items += item("android/original_image", depth.original);
    camera +=
        "<Camera:Image Image:ItemSemantic='Original' Image:ItemURI='android/original_image'/>";
  }
  items += item("android/depthmap", depth.map);
  const std::string photo = with_extended_xmp(
      jpeg, "",
      xmp_packet(
          google_space("Device", "dd/1.0/device") + google_space("Container", "dd/1.0/container") +
              google_space("Item", "dd/1.0/item") + google_space("Camera", "dd/1.0/camera") +
              google_space("DepthMap", "dd/1.0/depthmap") + google_space("Image", "dd/1.0/image"),
          "<Device:Container><Container:Directory><rdf:Seq>" + items +
              "</rdf:Seq></Container:Directory></Device:Container>"
              "<Device:Cameras><rdf:Seq><rdf:li>" +
              camera + "</rdf:li></rdf:Seq></Device:Cameras>"));
  return (gain_map.empty() ? photo : with_appended(photo, {gain_map})) + depth.original + depth.map;
}

// libheif cannot write depth, but it writes alpha as an auxiliary image that only its name sets
// apart.
std::string heif_with_depth(const Grey& disparity, int orientation) {
  const std::unique_ptr<heif_context, FreeWith<heif_context_free>> context(heif_context_alloc());
  heif_encoder* encoder = nullptr;
  for (const auto format : {heif_compression_HEVC, heif_compression_AV1}) {
    if (encoder == nullptr) heif_context_get_encoder_for_format(context.get(), format, &encoder);
  }
  if (encoder == nullptr) return {};
  heif_encoder_set_lossy_quality(encoder, 95);

  const auto [width, height] = disparity.size;
  heif_image* image = nullptr;
  heif_image_create(width, height, heif_colorspace_monochrome, heif_chroma_monochrome, &image);
  const std::vector<std::uint8_t> samples = quantize<std::uint8_t>(disparity);
  for (const auto channel : {heif_channel_Y, heif_channel_Alpha}) {
    heif_image_add_plane(image, channel, width, height, 8);
    int stride = 0;
    std::uint8_t* plane = heif_image_get_plane(image, channel, &stride);
    for (int i = 0; i < width * height; ++i) {
      plane[i / width * stride + i % width] = channel == heif_channel_Y ? 128 : samples[i];
    }
  }
  heif_encoding_options* options = heif_encoding_options_alloc();
  options->image_orientation = static_cast<heif_orientation>(orientation);
  heif_image_handle* photo = nullptr;
  heif_context_encode_image(context.get(), image, encoder, options, &photo);
  const std::string tags = exif(orientation);
  heif_context_add_exif_metadata(context.get(), photo, tags.data(), static_cast<int>(tags.size()));
  const std::string xmp = xmp_packet(
      "xmlns:r='http://www.metadataworkinggroup.com/schemas/regions/' "
      "xmlns:a='http://ns.adobe.com/xmp/sType/Area#'",
      "<r:Regions><r:RegionList><rdf:Seq><rdf:li><r:Type>Focus</r:Type><r:Area a:x='0.25' "
      "a:y='0.125'/>"
      "</rdf:li></rdf:Seq></r:RegionList></r:Regions>");
  heif_context_add_XMP_metadata(context.get(), photo, xmp.data(), static_cast<int>(xmp.size()));

  std::string file;
  heif_writer writer = {1, [](heif_context*, const void* data, std::size_t size, void* to) {
                          static_cast<std::string*>(to)->append(static_cast<const char*>(data),
                                                                size);
                          return heif_error{heif_error_Ok, heif_suberror_Unspecified, "Success"};
                        }};
  heif_context_write(context.get(), &writer, &file);
  heif_image_handle_release(photo);
  heif_encoding_options_free(options);
  heif_image_release(image);
  heif_encoder_release(encoder);
  replace_all(file, "hevc:2015:auxid:1", "hevc:2015:auxid:2");
  replace_all(file, "auxiliary:alpha", "auxiliary:depth");
  return file;
}

std::string exr_of(const std::vector<ExrPart>& parts) {
  std::vector<Imf::Header> headers;
  for (const auto& [name, window, channels, value, view] : parts) {
    Imf::Header& header = headers.emplace_back(64, 64);
    header.dataWindow() = {{window.x.begin, window.y.begin}, {window.x.end - 1, window.y.end - 1}};
    header.setType(Imf::SCANLINEIMAGE);
    if (!name.empty()) header.setName(name);
    if (!view.empty()) header.setView(view);
    for (const std::string& channel : channels)
      header.channels().insert(channel, Imf::Channel(Imf::FLOAT));
  }
  Imf::StdOSStream stream;
  {
    Imf::MultiPartOutputFile file(stream, headers.data(), static_cast<int>(headers.size()));
    for (int p = 0; const auto& [name, window, channels, value, view] : parts) {
      std::vector<std::vector<float>> planes;
      Imf::FrameBuffer frame;
      for (const std::string& channel : channels) {
        std::vector<float>& plane = planes.emplace_back();
        for (int y = window.y.begin; y < window.y.end; ++y) {
          for (int x = window.x.begin; x < window.x.end; ++x)
            plane.push_back(value(std::ssize(planes) - 1, x, y));
        }
        frame.insert(channel, Imf::Slice::Make(Imf::FLOAT, plane.data(), headers[p].dataWindow()));
      }
      Imf::OutputPart part(file, p++);
      part.setFrameBuffer(frame);
      part.writePixels(window.y.size());
    }
  }
  return stream.str();
}

}  // namespace phasor::test
