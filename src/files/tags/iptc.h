// IPTC records within Photoshop's resources, which is how JPEG and PNG hold them.
#pragma once

#include <string>
#include <string_view>

namespace phasor::files {

/// Without the padding or the junk that writers leave between records, and without a preview.
std::string iptc_records(std::string_view block);

/// Empty if there are none. The other resources, a thumbnail among them, are passed over.
std::string iptc_in_resources(std::string_view resources);

std::string iptc_as_resource(const std::string& iptc);

}  // namespace phasor::files
